//! Copies the recipes' functions out of the manual, so that the tests run the very lines that people
//! read.

use std::{env, fs, path::Path};

fn main() {
    for name in ["covariances", "brownian-motion"] {
        let path = format!("../../docs/{name}.md");
        println!("cargo::rerun-if-changed={path}");
        let page = fs::read_to_string(path).unwrap();
        let function = |rest: &str| format!("pub fn {}\n}}\n", rest.split_once("\n}\n").unwrap().0);
        let functions: String = page.split("\nfn ").skip(1).map(function).collect();
        let out = Path::new(&env::var("OUT_DIR").unwrap()).join(format!("{name}.rs"));
        fs::write(out, functions).unwrap();
    }
}
