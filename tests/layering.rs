//! The layers of docs/architecture.md, held against the imports of the source.

use std::fs;
use std::path::{Path, PathBuf};

/// One file of the source, without its comments and its tests.
struct Module {
    /// Such as `sld::engine::step`.
    name: String,
    code: String,
}

impl Module {
    fn is_in(&self, parent: &str) -> bool {
        is_within(&self.name, parent)
    }

    /// The modules and items of this crate that it names, each by its whole path.
    fn imports(&self) -> Vec<String> {
        let mut imports = Vec::new();
        for start in ["crate::", "super::"] {
            for (at, _) in self.code.match_indices(start) {
                let before = &self.code[..at];
                // A visibility is no import, and a second `super` belongs to the first.
                if before.ends_with("pub(in ") || before.ends_with("::") {
                    continue;
                }
                let (paths, _) = expand(&self.code[at..]);
                imports.extend(paths.iter().map(|path| self.absolute(path)));
            }
        }
        imports
    }

    fn absolute(&self, path: &str) -> String {
        let mut parts: Vec<&str> = self.name.split("::").collect();
        for part in path.split("::") {
            match part {
                "crate" => parts.clear(),
                "super" => parts.truncate(parts.len() - 1),
                "self" => {}
                name => parts.push(name),
            }
        }
        parts.join("::")
    }
}

fn is_within(path: &str, parent: &str) -> bool {
    path == parent || path.starts_with(&format!("{parent}::"))
}

/// The paths that `text` starts with, and the text after them. `a::{b, c}` is `a::b` and `a::c`.
fn expand(text: &str) -> (Vec<String>, &str) {
    let is_in_path = |character: char| character.is_alphanumeric() || "_:*".contains(character);
    let rest = text.trim_start_matches(is_in_path);
    let prefix = &text[..text.len() - rest.len()];
    let Some(mut rest) = rest.strip_prefix('{') else {
        return (vec![prefix.to_owned()], rest);
    };
    let mut paths = Vec::new();
    loop {
        rest = rest.trim_start_matches([',', ' ', '\r', '\n']);
        if let Some(after) = rest.strip_prefix('}') {
            return (paths, after);
        }
        let (inner, after) = expand(rest);
        paths.extend(inner.iter().map(|path| format!("{prefix}{path}")));
        // This skips `as Other`.
        rest = &after[after.find([',', '}']).unwrap()..];
    }
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn files_below(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(files_below(&path));
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            files.push(path);
        }
    }
    files
}

fn modules() -> Vec<Module> {
    let source = root().join("src");
    let mut modules = Vec::new();
    for file in files_below(&source) {
        let path = file.strip_prefix(&source).unwrap().with_extension("");
        let parts = path.iter().map(|part| part.to_str().unwrap());
        let parts: Vec<&str> = parts.filter(|&part| part != "mod").collect();
        if parts.contains(&"tests") || ["lib", "main"].contains(&parts[0]) {
            continue;
        }
        let text = fs::read_to_string(&file).unwrap();
        let lines: Vec<&str> = text
            .lines()
            .take_while(|&line| line != "mod tests {")
            .filter(|line| !line.trim_start().starts_with("//"))
            .collect();
        modules.push(Module {
            name: parts.join("::"),
            code: lines.join("\n"),
        });
    }
    modules
}

fn architecture() -> String {
    fs::read_to_string(root().join("docs/architecture.md")).unwrap()
}

/// The modules in the order of their headings, such as ``### `term` ``.
fn layers() -> Vec<String> {
    let page = architecture();
    let headings = page.lines().filter(|line| line.starts_with("### `"));
    let names = headings.flat_map(|heading| heading.split('`').skip(1).step_by(2));
    names.map(str::to_owned).collect()
}

/// Asserts that no module inside `part` imports from inside any of `forbidden`.
fn assert_no_import(part: &str, forbidden: &[&str]) {
    let mut inside = modules();
    inside.retain(|module| module.is_in(part));
    assert!(!inside.is_empty(), "there is no module {part}");
    for module in inside {
        for import in module.imports() {
            let is_forbidden = forbidden.iter().any(|other| is_within(&import, other));
            assert!(!is_forbidden, "{} imports {import}", module.name);
        }
    }
}

#[test]
fn the_imports_of_a_module_are_found_in_every_form() {
    let module = Module {
        name: "a::b::c".to_owned(),
        code: "use crate::x::{self, y::{Z as W}, V};\n use super::super::d;\n\
               pub(in crate::e) fn f() { crate::g::h() }"
            .to_owned(),
    };
    assert_eq!(module.imports(), ["x", "x::y::Z", "x::V", "g::h", "a::d"]);
}

#[test]
fn a_module_imports_only_from_the_layers_before_it() {
    let layers = layers();
    let layer_of = |path: &str| {
        let layer = layers.iter().position(|layer| is_within(path, layer));
        layer.unwrap_or_else(|| panic!("docs/architecture.md has no heading for {path}"))
    };
    for module in modules() {
        for import in module.imports() {
            let is_allowed = layer_of(&import) <= layer_of(&module.name);
            assert!(is_allowed, "{} imports {import}", module.name);
        }
    }
}

#[test]
fn only_the_search_and_the_loader_know_the_engine() {
    let engine = ["sld::engine", "sld::search", "sld::Search"];
    for part in ["resolvent", "record", "inspect", "prolog", "conditions"] {
        assert_no_import(&format!("sld::{part}"), &engine);
    }
    let inspector = ["sld::inspect", "sld::Inspector"];
    assert_no_import("sld::engine", &inspector);
    assert_no_import("sld::record", &inspector);
}

#[test]
fn no_screen_knows_the_app_or_another_screen() {
    assert_no_import("tui::widgets", &["tui::app", "tui::screens", "tui::action"]);
    assert_no_import("tui::screens", &["tui::app", "tui::terminal"]);
    assert_no_import("tui::app", &["tui::terminal"]);

    let mut screens: Vec<String> = modules().into_iter().map(|module| module.name).collect();
    screens.retain(|name| is_within(name, "tui::screens") && name.split("::").count() == 3);
    assert!(screens.len() > 1);
    for screen in &screens {
        let others = screens.iter().filter(|&other| other != screen);
        assert_no_import(screen, &others.map(String::as_str).collect::<Vec<_>>());
    }
}

#[test]
fn only_the_hosts_and_the_storage_do_input_and_output() {
    let hosts = [
        "files",
        "signals",
        "progress",
        "drafts",
        "tui::terminal",
        "cli",
        "fuzz",
    ];
    // The app uses these parts of the storage, so they must be plain data.
    let stored_data = ["progress::record", "drafts::draft"];
    let outside_world = [
        "std::fs",
        "std::io",
        "std::env",
        "std::process",
        "std::thread",
        "Instant::",
        "SystemTime",
        "println!",
        ".exists()",
        ".is_file()",
        ".is_dir()",
        "crossterm",
        "tempfile",
    ];
    let storage = ["files", "signals", "progress::Progress", "drafts::Drafts"];
    for module in modules() {
        let is_data = stored_data.iter().any(|data| module.is_in(data));
        if !is_data && hosts.iter().any(|host| module.is_in(host)) {
            continue;
        }
        for word in outside_world {
            assert!(!module.code.contains(word), "{} has {word}", module.name);
        }
        for import in module.imports() {
            let is_storage = storage.iter().any(|part| is_within(&import, part));
            assert!(!is_storage, "{} imports {import}", module.name);
        }
    }
}

#[test]
fn every_file_that_the_architecture_names_exists() {
    let page = architecture();
    let in_backticks = page.split('`').skip(1).step_by(2);
    let is_path = |text: &&str| text.ends_with(".rs") || text.ends_with('/');
    for path in in_backticks.filter(is_path) {
        let exists = root().join(path).exists() || root().join("src").join(path).exists();
        assert!(exists, "{path}");
    }
}

#[test]
fn no_line_is_wider_than_100_columns() {
    // rustfmt leaves comments, strings and macros as they are.
    for folder in ["src", "tests", "benches"] {
        for file in files_below(&root().join(folder)) {
            let text = fs::read_to_string(&file).unwrap();
            for (index, line) in text.lines().enumerate() {
                let width = line.chars().count();
                assert!(width <= 100, "{}:{}", file.display(), index + 1);
            }
        }
    }
}
