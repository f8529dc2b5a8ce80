//! `subsume-reorder FILE` names the functions of a wasm file that has no names, so that sorting them by name puts
//! each near those that are like it. gzip finds repeats only among the last 32 KB.

use std::collections::{HashMap, VecDeque};
use std::error::Error;

use wasm_encoder::{NameMap, NameSection, Section};
use wasmparser::{Parser, Payload, TypeRef};

/// Functions are alike if they share runs of this many bytes.
const RUN: usize = 6;
/// A run that more functions have is in reach wherever they stand.
const MOST_HOLDERS: usize = 60;
/// The next function is the one most like this many bytes before it.
const WINDOW: usize = 16_000;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("usage: subsume-reorder FILE")?;
    let mut wasm = std::fs::read(&path)?;
    let (mut imported, mut bodies) = (0, Vec::new());
    for payload in Parser::new(0).parse_all(&wasm) {
        match payload? {
            Payload::ImportSection(imports) => {
                imported +=
                    imports.into_imports().flatten().filter(|own| matches!(own.ty, TypeRef::Func(_))).count();
            }
            Payload::CodeSectionEntry(body) => bodies.push(body.as_bytes()),
            _ => {}
        }
    }
    let (mut names, mut section) = (NameMap::new(), NameSection::new());
    for (index, rank) in (u32::try_from(imported)?..).zip(ranks(&bodies)) {
        names.append(index, &format!("z{rank:07}"));
    }
    section.functions(&names);
    section.append_to(&mut wasm);
    Ok(std::fs::write(path, wasm)?)
}

/// The place of each function, chosen greedily. It takes time quadratic in their number.
fn ranks(bodies: &[&[u8]]) -> Vec<usize> {
    let (mut numbers, mut holders) = (HashMap::new(), Vec::<Vec<usize>>::new());
    let mut runs = vec![Vec::new(); bodies.len()];
    for (function, body) in bodies.iter().enumerate() {
        for run in body.windows(RUN) {
            let number = *numbers.entry(run).or_insert(holders.len());
            holders.resize(numbers.len(), Vec::new());
            if holders[number].last() != Some(&function) {
                holders[number].push(function);
                runs[function].push(number);
            }
        }
    }
    let scales = Vec::from_iter(runs.iter().map(|own| (own.len() as f64 + 20.0).powf(-0.8)));
    let (mut scores, mut in_window) = (vec![0.0; bodies.len()], vec![0; holders.len()]);
    let mut shift = |scores: &mut [f64], function: usize, step: i32| {
        for &run in runs[function].iter().filter(|&&run| holders[run].len() <= MOST_HOLDERS) {
            in_window[run] += step;
            if in_window[run] == step.max(0) {
                let weight = f64::from(step) / (holders[run].len() as f64).sqrt();
                holders[run].iter().for_each(|&other| scores[other] += weight * scales[other]);
            }
        }
    };
    let (mut left, mut ranks) = (Vec::from_iter(0..bodies.len()), vec![0; bodies.len()]);
    let (mut window, mut bytes) = (VecDeque::new(), 0);
    while let Some(best) = (0..left.len()).max_by(|&a, &b| f64::total_cmp(&scores[left[a]], &scores[left[b]]))
    {
        let function = left.swap_remove(best);
        ranks[function] = bodies.len() - left.len();
        shift(&mut scores, function, 1);
        bytes += bodies[function].len();
        while let Some(&oldest) = window.front().filter(|_| bytes > WINDOW) {
            shift(&mut scores, oldest, -1);
            bytes -= bodies[oldest].len();
            window.pop_front();
        }
        window.push_back(function);
    }
    ranks
}
