//! The rooms of the Compare screen. The benchmark uses them too.

use subsume_drawing::stage::Room;

/// What it leaves to the patterns in windows of 1366 by 768, 1024 by 768 and 390 by 844.
pub const ROOMS: [Room; 3] =
    [Room::new(915.0, Some(669.0)), Room::new(634.0, Some(669.0)), Room::new(390.0, None)];

/// What it leaves to the picture of the evidence, under cards of two lines.
pub const EVIDENCE_ROOMS: [Room; 3] =
    [Room::new(423.0, Some(350.0)), Room::new(363.0, Some(350.0)), Room::new(368.0, None)];
