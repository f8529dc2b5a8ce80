//! Exact decimal numbers.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

const MAX_DIGITS: u32 = 38;
const MAX_EXPONENT: i32 = 9999;

/// An exact decimal of up to 38 significant digits: `2^53 + 1` is not `2^53`, and `1.0` is `1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Number {
    /// Never a multiple of ten, except in zero, whose exponent is zero.
    mantissa: Packed,
    exponent: i32,
}

/// Unpacked, its alignment would make each attribute of a graph 64 bytes, and not 40.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(Rust, packed(8))]
struct Packed(i128);

/// Why a text is not a [`Number`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberError {
    /// It is not written like a number.
    Malformed,
    /// It is a number, but cannot be held exactly.
    OutOfRange,
}

impl Number {
    /// The 64-bit integer that it is, if any.
    pub fn as_integer(self) -> Option<i64> {
        self.to_string().parse().ok()
    }

    /// The float that it spells, if that loses no digit.
    pub fn as_float(self) -> Option<f64> {
        self.to_string().parse().ok().filter(|float: &f64| format!("{float:e}").parse() == Ok(self))
    }

    fn new(mut mantissa: i128, mut exponent: i32) -> Option<Self> {
        if mantissa == 0 {
            exponent = 0;
        }
        while mantissa != 0 && mantissa % 10 == 0 {
            mantissa /= 10;
            exponent = exponent.checked_add(1)?;
        }
        let fits = mantissa.unsigned_abs() < 10u128.pow(MAX_DIGITS)
            && (-MAX_EXPONENT..=MAX_EXPONENT).contains(&exponent);
        fits.then_some(Self { mantissa: Packed(mantissa), exponent })
    }

    /// Reads what most data holds, up to 18 digits with perhaps a point, in 64 bits.
    fn short(text: &str) -> Option<Self> {
        let unsigned = Some(text.strip_prefix('-').unwrap_or(text))
            .filter(|digits| digits.len() <= 18 && !matches!(*digits, "" | "."))?;
        let (mut mantissa, mut exponent) = (0_i64, None);
        for (place, byte) in unsigned.bytes().enumerate() {
            match byte {
                b'0'..=b'9' => mantissa = 10 * mantissa + i64::from(byte - b'0'),
                b'.' if exponent.is_none() => exponent = Some(place as i32 + 1 - unsigned.len() as i32),
                _ => return None,
            }
        }
        let mut exponent = exponent.filter(|_| mantissa != 0).unwrap_or(0);
        while mantissa != 0 && mantissa % 10 == 0 {
            (mantissa, exponent) = (mantissa / 10, exponent + 1);
        }
        Some(Self {
            mantissa: Packed(i128::from(if text.starts_with('-') { -mantissa } else { mantissa })),
            exponent,
        })
    }

    fn mantissa(self) -> i128 {
        self.mantissa.0
    }

    fn digits(self) -> i32 {
        self.mantissa().unsigned_abs().checked_ilog10().map_or(0, |log| log as i32 + 1)
    }

    fn negated(self) -> Self {
        Self { mantissa: Packed(-self.mantissa()), ..self }
    }

    /// The least multiple of `10^exponent` that is greater than `self`.
    fn next_multiple(self, exponent: i32) -> Option<Self> {
        let scale = 10i128.checked_pow(self.exponent.abs_diff(exponent));
        let floor = match scale {
            _ if self.exponent >= exponent => self.mantissa().checked_mul(scale?)?,
            Some(scale) => self.mantissa().div_euclid(scale),
            None => -i128::from(self.mantissa() < 0),
        };
        Self::new(floor.checked_add(1)?, exponent)
    }

    /// A short number that is greater than `self` and less than `limit`.
    pub(crate) fn above(self, limit: Option<Self>) -> Option<Self> {
        let finest = limit.map_or(self.exponent, |limit| limit.exponent.min(self.exponent)) - 1;
        (-(MAX_DIGITS as i32)..=0)
            .rev()
            .chain([self.exponent, self.exponent - 1, finest])
            .filter_map(|exponent| self.next_multiple(exponent))
            .find(|&next| limit.is_none_or(|limit| next < limit))
    }

    /// A short number that is less than `self`.
    pub(crate) fn below(self) -> Option<Self> {
        self.negated().above(None).map(Self::negated)
    }
}

impl From<i64> for Number {
    fn from(integer: i64) -> Self {
        Self::new(integer.into(), 0).expect("an i64 has at most 19 digits")
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        let sign = self.mantissa().signum();
        if self.exponent == other.exponent || sign != other.mantissa().signum() {
            return self.mantissa().cmp(&other.mantissa());
        }
        // Most numbers in data are short, and lining those up needs no logarithm.
        const POWERS: [i32; 7] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000];
        let least = self.exponent.min(other.exponent);
        let lined_up = |n: &Self| {
            Some(
                i64::from(i32::try_from(n.mantissa()).ok()?)
                    * i64::from(*POWERS.get((n.exponent - least) as usize)?),
            )
        };
        if let (Some(own), Some(others)) = (lined_up(self), lined_up(other)) {
            return own.cmp(&others);
        }
        let padded = |n: &Self| n.mantissa().abs() * 10i128.pow(MAX_DIGITS - n.digits() as u32);
        let by_size = (self.digits() + self.exponent)
            .cmp(&(other.digits() + other.exponent))
            .then_with(|| padded(self).cmp(&padded(other)));
        if sign < 0 { by_size.reverse() } else { by_size }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for Number {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        if let Some(short) = Self::short(text) {
            return Ok(short);
        }
        let all_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (decimal, power) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = decimal.split_once('.').unwrap_or((decimal, ""));
        let power_digits = power.strip_prefix(['-', '+']).unwrap_or(power);
        if (whole.is_empty() && fraction.is_empty())
            || power_digits.is_empty()
            || ![whole, fraction, power_digits].into_iter().all(all_digits)
        {
            return Err(NumberError::Malformed);
        }

        // Zeros are held back until another digit follows, so that trailing ones cost nothing.
        let exact = || {
            let (mut mantissa, mut zeros) = (0i128, 0u32);
            for digit in whole.bytes().chain(fraction.bytes()).map(|byte| byte - b'0') {
                if digit == 0 {
                    zeros += u32::from(mantissa != 0);
                } else {
                    let shifted = mantissa.checked_mul(10i128.checked_pow(zeros + 1)?)?;
                    (mantissa, zeros) = (shifted.checked_add(digit.into())?, 0);
                }
            }
            let exponent = i64::from(power.parse::<i32>().ok()?) + i64::from(zeros) - fraction.len() as i64;
            let sign = if text.starts_with('-') { -1 } else { 1 };
            Self::new(sign * mantissa, exponent.try_into().ok()?)
        };
        exact().ok_or(NumberError::OutOfRange)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.mantissa() < 0 { "-" } else { "" };
        let digits = self.mantissa().unsigned_abs().to_string();
        let places = self.exponent.unsigned_abs() as usize;
        if places > MAX_DIGITS as usize {
            write!(out, "{sign}{digits}e{}", self.exponent)
        } else if self.exponent >= 0 {
            write!(out, "{sign}{digits}{}", "0".repeat(places))
        } else {
            let padded = format!("{digits:0>width$}", width = places + 1);
            let (whole, fraction) = padded.split_at(padded.len() - places);
            write!(out, "{sign}{whole}.{fraction}")
        }
    }
}

impl From<Number> for String {
    fn from(number: Number) -> Self {
        number.to_string()
    }
}

impl TryFrom<String> for Number {
    type Error = NumberError;

    fn try_from(text: String) -> Result<Self, NumberError> {
        text.parse()
    }
}

impl fmt::Display for NumberError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed => write!(out, "this is not a number"),
            Self::OutOfRange => write!(
                out,
                "a number may have {MAX_DIGITS} significant digits and an exponent up to {MAX_EXPONENT}"
            ),
        }
    }
}

impl std::error::Error for NumberError {}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(text: &str) -> Number {
        text.parse().unwrap()
    }

    #[test]
    fn order_is_exact() {
        let ascending = [
            "-1e400",
            "-10",
            "-9.5",
            "-1e-400",
            "0",
            "0.1",
            "0.10000000000000001",
            "2",
            "9007199254740992",
            "9007199254740993",
            "1e400",
        ]
        .map(number);
        for (i, a) in ascending.iter().enumerate() {
            assert_eq!(number(&a.to_string()), *a);
            for (j, b) in ascending.iter().enumerate() {
                assert_eq!(a.cmp(b), i.cmp(&j), "{a} against {b}");
            }
        }
    }

    #[test]
    fn spellings_of_one_number_are_equal() {
        for text in ["1500.0", "+1.5e3", "001500", "15000E-1"] {
            assert_eq!(number(text).to_string(), "1500");
        }
        assert_eq!(number("-0.0"), Number::from(0));
        assert_eq!(number("-.050").to_string(), "-0.05");
    }

    #[test]
    fn short_numbers_are_read_as_long_ones_are() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let text = String::from_iter(
                (0..rng.usize(..20)).filter_map(|_| rng.choice(*b"0000001239.-").map(char::from)),
            );
            assert_eq!(text.parse::<Number>(), format!("{text}e0").parse(), "{text}");
        }
    }

    #[test]
    fn bad_numbers_are_told_from_huge_ones() {
        for text in ["", "-", ".", "1e", "e5", "1.2.3", "--1", "0x10", "NaN"] {
            assert_eq!(text.parse::<Number>(), Err(NumberError::Malformed), "{text}");
        }
        for text in ["1e10000", "1e99999999999", &"7".repeat(39)] {
            assert_eq!(text.parse::<Number>(), Err(NumberError::OutOfRange), "{text}");
        }
    }

    #[test]
    fn there_is_room_between_neighbours() {
        let between = |a, b| number(a).above(Some(number(b))).unwrap().to_string();
        assert_eq!(between("25", "26"), "25.1");
        assert_eq!(between("-2.5", "7"), "-2");
        assert_eq!(between("1e-400", "2e-400"), "11e-401");
        assert_eq!(number("1e400").above(None), Some(number("2e400")));
        assert_eq!(number("2015").below(), Some(number("2014")));
    }
}
