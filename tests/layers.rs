//! The rules of `docs/architecture.md`, read off the source.

#![cfg(not(target_arch = "wasm32"))]

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

fn source(folder: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder)
}

/// Each file's path below the folder, and its code without comments.
fn files(folder: &Path) -> Vec<(Vec<String>, String)> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = vec![path.file_stem().unwrap().to_str().unwrap().to_owned()];
        if path.is_dir() {
            found.extend(
                files(&path)
                    .into_iter()
                    .map(|(inner, code)| ([stem.clone(), inner].concat(), code)),
            );
        } else if path.extension() == Some("rs".as_ref()) {
            let text = fs::read_to_string(&path).unwrap();
            found
                .push((stem, text.lines().filter(|line| !line.trim().starts_with("//")).collect()));
        }
    }
    found
}

/// The first name of each path that goes on from `prefix`, as `a` and `b` in `prefix{a::x, b}`.
fn named_after(code: &str, prefix: &str) -> Vec<String> {
    let word = |text: &str| {
        text.trim().chars().take_while(|&it| it.is_alphanumeric() || it == '_').collect()
    };
    let names = code.split(prefix).skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').map(word).collect(),
        None => vec![word(rest)],
    });
    names.collect()
}

/// For each name that the folder's `mod.rs` takes from one of its modules, that module.
fn homes(folder: &str) -> BTreeMap<String, String> {
    let root = files(&source(folder)).into_iter().find(|(path, _)| path[..] == ["mod"]);
    let code = root.map(|(_, code)| code).unwrap_or_default();
    let imports = code.split(';').filter_map(|item| item.rsplit_once("use ")?.1.split_once("::"));
    let own = imports.filter(|(module, _)| !["crate", "super", "std"].contains(module));
    let mut homes = BTreeMap::new();
    for (module, names) in own {
        for name in names.split(|it: char| !it.is_alphanumeric() && it != '_') {
            homes.insert(name.to_owned(), module.to_owned());
        }
    }
    homes
}

/// For each module directly in the folder, the others there that it uses, also by way of `mod.rs`.
fn uses(folder: &str) -> BTreeMap<String, BTreeSet<String>> {
    let (prefix, homes) = (format!("crate::{}", folder.replace('/', "::")), homes(folder));
    let mut uses = BTreeMap::<String, BTreeSet<String>>::new();
    for (path, code) in files(&source(folder)) {
        let mut used = named_after(&code, &prefix);
        if path.len() == 1 || path[1..] == ["mod"] {
            used.extend(named_after(&code, "super::"));
        }
        let modules = used.into_iter().map(|name| homes.get(&name).cloned().unwrap_or(name));
        uses.entry(path[0].clone()).or_default().extend(modules.filter(|it| *it != path[0]));
    }
    uses
}

#[test]
fn a_module_uses_only_those_declared_before_it() {
    let lib = fs::read_to_string(source("lib.rs")).unwrap();
    let layers: Vec<&str> =
        lib.lines().filter_map(|it| it.strip_prefix("mod ")?.strip_suffix(';')).collect();
    let uses = uses("");
    assert!(uses["order"].contains("clocks"));
    for (place, layer) in layers.iter().enumerate().filter(|(_, layer)| **layer != "tests") {
        let later: Vec<_> =
            layers[place..].iter().filter(|it| uses[*layer].contains(**it)).collect();
        assert!(later.is_empty(), "{layer} uses {later:?}");
    }
}

#[test]
fn modules_side_by_side_do_not_use_each_other_in_a_circle() {
    let engine = [
        "order/",
        "search/",
        "diff/",
        "protocols/",
        "claims/",
        "practice/",
        "scene/",
        "document/",
        "import/",
    ];
    let others = ["import/log/", "export/", "editor/input/", "editor/features/", "ui/"];
    for folder in engine.into_iter().chain(others) {
        let mut left = uses(folder);
        assert!(left.values().any(|used| used.iter().any(|it| left.contains_key(it))));
        while let Some(free) =
            left.iter().find(|(_, used)| !used.iter().any(|it| left.contains_key(it)))
        {
            left.remove(&free.0.clone());
        }
        assert!(left.is_empty(), "a circle in {folder} among {:?}", left.keys());
    }
}

#[test]
fn only_ui_names_the_browser_and_no_feature_extends_the_editor() {
    for (path, code) in files(&source("")).into_iter().filter(|(path, _)| path[0] != "ui") {
        assert!(
            !["yew::", "gloo::", "web_sys::", "js_sys::"].iter().any(|it| code.contains(it)),
            "{path:?}"
        );
        assert!(!(path.contains(&"features".into()) && code.contains("impl Editor")), "{path:?}");
    }
}
