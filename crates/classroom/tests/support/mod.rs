use subsume_classroom::growth::Plot;

/// The names of the series that stay under a theorem's formula, scaled to start at twice the first series.
pub fn within_bound(plot: &Plot) -> Vec<&'static str> {
    let sent = serde_json::to_value(plot).unwrap();
    let steps: Vec<Vec<u64>> = serde_json::from_value(sent["steps"].clone()).unwrap();
    let formula: Vec<u64> = serde_json::from_value(sent["formula"].clone()).unwrap();
    let is_under = |(own, value): (&u64, &u64)| own * formula[0] <= 2 * steps[0][0] * value;
    let series = plot.factors().into_iter().zip(&steps);
    series.filter(|(_, own)| own.iter().zip(&formula).all(is_under)).map(|((name, _), _)| name).collect()
}
