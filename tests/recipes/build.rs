//! Copies each function, struct and static of the manual's recipes into a file named after it, so
//! that the tests and the benchmarks run the very lines that people read.

use std::collections::HashMap;
use std::{env, fs, path::Path};

const PAGES: [&str; 4] = [
    include_str!("../../docs/brownian-motion.md"),
    include_str!("../../docs/covariances.md"),
    include_str!("../../docs/everyday.md"),
    include_str!("../../docs/from-rand-distr.md"),
];
const KEYWORDS: [&str; 4] = ["fn", "struct", "impl", "static"];
/// The changes that the table of other languages asks for in `Textbook`: a name for the result, the
/// old text and the new.
const CHANGES: [[&str; 3]; 2] = [
    ["Textbook_swapped", "let (first, second)", "let (second, first)"],
    ["Textbook_by_box_muller", "Polar", "BoxMuller"],
];

/// An item starts with a keyword or an attribute, and ends at the first line that closes it without
/// being indented.
fn items(block: &str) -> Vec<String> {
    let (mut items, mut item) = (Vec::new(), String::new());
    for line in block.lines() {
        let is_start =
            line.starts_with("#[") || KEYWORDS.contains(&line.split(' ').next().unwrap());
        if is_start || !item.is_empty() {
            item += &format!("{line}\n");
            if !line.starts_with(' ') && line.ends_with(['}', ';']) {
                items.push(std::mem::take(&mut item));
            }
        }
    }
    items
}

fn name_of(item: &str) -> String {
    let words = item.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.skip_while(|word| !KEYWORDS.contains(word)).nth(1).unwrap().into()
}

fn main() {
    let blocks =
        PAGES.iter().flat_map(|page| page.split("```").filter(|it| it.starts_with("rust")));
    let mut files = HashMap::<String, String>::new();
    for item in blocks.flat_map(items) {
        *files.entry(name_of(&item)).or_default() += &item;
    }
    for [name, old, new] in CHANGES {
        files.insert(name.into(), files["Textbook"].replace(old, new));
    }
    for (name, code) in files {
        fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(name + ".rs"), code).unwrap();
    }
}
