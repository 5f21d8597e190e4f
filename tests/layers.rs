//! Checks the layout of the project: imports point down the layers, and no folder is a heap.

use std::fs;
use std::path::{Path, PathBuf};

/// A crate's modules from the top down. Those in one row may use each other.
type Layers = &'static [&'static [&'static str]];

const CORE: Layers = &[
    &["drivers"],
    &["real", "stored", "support"],
    &["round"],
    &["eval"],
    &["calculus"],
    &["graph"],
    &["syntax"],
    &["ir"],
    &["functions"],
    &["asymptotic"],
    &["exact"],
    &["floats"],
    &["kernels"],
    &["series"],
    &["ball"],
    &["limbs"],
    &["limits"],
    &["error"],
    &["comparison", "interrupt", "lean", "rounding", "work"],
];
/// The module of each name that the engine's root exports.
const CORE_EXPORTS: &[(&str, &[&str])] = &[
    ("real", &["Formula", "Interval", "Intervals", "Question", "Real", "Short"]),
    ("limits", &["Limits"]),
    ("error", &["Error", "ErrorKind"]),
    ("comparison", &["Comparison"]),
    ("rounding", &["BigInt", "BigRational", "BigUint", "Ieee", "Rounding"]),
];
const MACROS: Layers =
    &[&["expand"], &["emit"], &["analyse"], &["parse"], &["diagnostic", "tokens"]];
const MOST_FILES: usize = 12;
/// The folders that Cargo and the fuzzer fill.
const GENERATED: [&str; 3] = ["target", "fuzz/corpus", "fuzz/artifacts"];
const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

fn root(package: &str) -> PathBuf {
    Path::new(PROJECT).join(package).join("src")
}

/// What a folder holds, except what is hidden or generated.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let is_ours = |path: &PathBuf| {
        !path.file_name().unwrap().to_string_lossy().starts_with('.')
            && !GENERATED.iter().any(|generated| path.ends_with(generated))
    };
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(is_ours).collect()
}

fn all_below(path: PathBuf) -> Vec<PathBuf> {
    let inner = if path.is_dir() { entries(&path) } else { Vec::new() };
    inner.into_iter().flat_map(all_below).chain([path]).collect()
}

fn leading_name(text: &str) -> &str {
    text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
}

/// The first segment of each path from the crate's root, which `super` reaches in `depth` steps.
fn imports(code: &str, depth: usize) -> Vec<String> {
    let code =
        Vec::from_iter(code.lines().filter(|line| !line.trim_start().starts_with("//"))).join("\n");
    let code = code.replace(&format!("\nuse {}", "super::".repeat(depth)), "\nuse crate::");
    let mut names = Vec::new();
    for path in code.split("crate::").skip(1) {
        let Some(list) = path.strip_prefix('{') else {
            names.push(leading_name(path).into());
            continue;
        };
        let mut nesting = 0;
        let is_separator = |c| {
            nesting += i32::from(c == '{') - i32::from(c == '}');
            c == ',' && nesting == 0
        };
        let items = list.split(';').next().unwrap().split(is_separator);
        names.extend(items.map(leading_name).filter(|name| !name.is_empty()).map(String::from));
    }
    names
}

fn upward_imports(package: &str, layers: Layers) -> Vec<String> {
    let level = |name: &str| {
        let exporter = CORE_EXPORTS.iter().find(|(_, names)| names.contains(&name));
        let module = exporter.map_or(name, |(module, _)| module);
        layers
            .iter()
            .position(|row| row.contains(&module))
            .unwrap_or_else(|| panic!("`{name}` has no layer"))
    };
    let mut found = Vec::new();
    for file in all_below(root(package))
        .iter()
        .filter(|path| path.extension().is_some_and(|own| own == "rs"))
    {
        let path = file.strip_prefix(root(package)).unwrap().with_extension("");
        let parts = Vec::from_iter(
            path.iter().map(|part| part.to_str().unwrap()).filter(|&part| part != "mod"),
        );
        if parts != ["lib"] {
            let names = imports(&fs::read_to_string(file).unwrap(), parts.len());
            let upward = names.into_iter().filter(|name| level(name) < level(parts[0]));
            found.extend(upward.map(|name| format!("{} uses {name}", file.display())));
        }
    }
    found
}

#[test]
fn imports_point_down() {
    assert_eq!(upward_imports("real-core", CORE), [""; 0]);
    assert_eq!(upward_imports("real-macros", MACROS), [""; 0]);
}

#[test]
fn every_way_to_import_is_seen() {
    let code = "\nuse super::super::a::X;\nuse super::own;\nuse crate::{b::{Y, Z}, C};\nfn f() { crate::d::g() }";
    assert_eq!(imports(code, 2), ["a", "b", "C", "d"]);
}

#[test]
fn no_folder_is_a_heap() {
    let folders = all_below(PROJECT.into()).into_iter().filter(|path| path.is_dir());
    let heaps = folders.filter_map(|folder| {
        let count = entries(&folder).iter().filter(|path| path.is_file()).count();
        (count > MOST_FILES).then(|| format!("{} has {count} files", folder.display()))
    });
    assert_eq!(Vec::from_iter(heaps), [""; 0]);
}
