//! Links lead somewhere, both among the files and in rustdoc, and every page and example is listed.

use std::fs;
use std::path::{Path, PathBuf};

fn in_root(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn files_in(folders: &[&str]) -> Vec<PathBuf> {
    let entries = folders.iter().flat_map(|folder| fs::read_dir(in_root(folder)).unwrap());
    entries.map(|entry| entry.unwrap().path()).collect()
}

/// The pages that rustdoc shows too.
fn manual() -> Vec<PathBuf> {
    files_in(&["docs/guide", "docs/reference"])
}

fn name(path: &Path) -> &str {
    path.file_stem().unwrap().to_str().unwrap()
}

/// What is outside the pairs of a mark.
fn outside(text: &str, mark: &str) -> String {
    text.split(mark).step_by(2).collect()
}

/// A page's text without its blocks of code.
struct Page(String);

impl Page {
    fn read(path: &Path) -> Page {
        Page(outside(&fs::read_to_string(path).unwrap(), "```"))
    }

    fn between(&self, start: &str, end: char) -> Vec<String> {
        let text = outside(&self.0, "`");
        text.split(start).skip(1).map(|rest| rest.split(end).next().unwrap().into()).collect()
    }

    fn inline_targets(&self) -> Vec<String> {
        self.between("](", ')')
    }

    fn used_labels(&self) -> Vec<String> {
        self.between("][", ']')
    }

    /// Each label, and its target.
    fn definitions(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.lines().filter_map(|line| line.strip_prefix('[')?.split_once("]: "))
    }

    fn has_heading(&self, anchor: &str) -> bool {
        let headings = self.0.lines().filter(|line| line.starts_with('#'));
        headings.map(|line| line.trim_start_matches('#').trim().replace(' ', "-")).any(|heading| {
            let kept = heading.chars().filter(|&c| c.is_alphanumeric() || "-_".contains(c));
            kept.flat_map(char::to_lowercase).eq(anchor.chars())
        })
    }
}

/// The file that a link in `page` leads to, and its heading if it names one.
fn resolve<'a>(page: &Path, target: &'a str) -> (PathBuf, Option<&'a str>) {
    let (file, anchor) = target.split_once('#').map_or((target, None), |(x, y)| (x, Some(y)));
    (if file.is_empty() { page.into() } else { page.parent().unwrap().join(file) }, anchor)
}

#[test]
fn links_lead_to_files_and_headings() {
    let fronts = ["README.md", "CONTRIBUTING.md"].map(in_root);
    for path in [manual(), files_in(&["docs/internals"]), fronts.into()].concat() {
        let page = Page::read(&path);
        let (labels, targets): (Vec<_>, Vec<_>) = page.definitions().unzip();
        let used = page.used_labels();
        for label in used.iter().map(String::as_str).chain(labels.iter().copied()) {
            let is_paired = labels.contains(&label) && used.iter().any(|own| own == label);
            assert!(is_paired, "{path:?} must both use and define [{label}]");
        }
        let inline = page.inline_targets();
        let targets = inline.iter().map(String::as_str).chain(targets);
        for target in targets.filter(|target| !target.starts_with("https://")) {
            let (file, anchor) = resolve(&path, target);
            let is_there =
                file.exists() && anchor.is_none_or(|own| Page::read(&file).has_heading(own));
            assert!(is_there, "{path:?} has a dead link to {target}");
        }
    }
}

#[test]
fn rustdoc_has_the_same_links() {
    let links = Page::read(&in_root("src/manual/links.md"));
    let mut used = Vec::new();
    for path in manual() {
        let page = Page::read(&path);
        for target in page.inline_targets() {
            let works = target.starts_with('#') || target.starts_with("https://");
            assert!(works, "{path:?} needs a label for {target}, which is dead in rustdoc");
        }
        for (label, target) in page.definitions() {
            let (file, anchor) = resolve(&path, target);
            let heading = anchor.map(|own| format!("#{own}")).unwrap_or_default();
            let given = links.definitions().find(|own| own.0 == label).map_or("", |own| own.1);
            let is_right = match file.canonicalize().unwrap().parent().map(name) {
                Some("figures") => given.starts_with("data:image/"),
                Some("internals") => given == "crate::manual#internals",
                _ => given == format!("crate::manual::{}{heading}", name(&file)),
            };
            assert!(is_right, "src/manual/links.md must lead [{label}] to {target}");
        }
        used.extend(page.used_labels());
    }
    for (label, _) in links.definitions() {
        assert!(used.iter().any(|own| own == label), "no page uses [{label}]");
    }
}

#[test]
fn every_example_is_listed() {
    let read = |path| fs::read_to_string(in_root(path)).unwrap();
    let (manifest, list) = (read("Cargo.toml"), read("examples/README.md"));
    for folder in files_in(&["examples"]).iter().filter(|path| path.is_dir()) {
        let folder = format!("examples/{}", name(folder));
        for path in files_in(&[&folder]) {
            let example = name(&path);
            assert!(manifest.contains(&format!("{folder}/{example}.rs")), "Cargo lacks {example}");
            assert!(list.contains(&format!("| `{example}` |")), "the list lacks {example}");
        }
    }
}

#[test]
fn every_page_is_listed() {
    let read = |path| fs::read_to_string(in_root(path)).unwrap();
    let (modules, readme) = (read("src/manual/mod.rs"), read("README.md"));
    for path in manual() {
        let (folder, page) = (name(path.parent().unwrap()), name(&path));
        assert!(modules.contains(&format!("{folder} / {page}")), "{page} is not a module");
        assert!(readme.contains(&format!("{folder}/{page}.md")), "the README lacks {page}");
    }
    for path in files_in(&["docs/internals"]) {
        let link = format!("internals/{}.md", name(&path));
        assert!(read("CONTRIBUTING.md").contains(&link), "CONTRIBUTING.md lacks {link}");
    }
}
