//! What the ending of a file's name promises about its content.

use std::path::Path;

/// The endings of the formats that some command writes.
const WRITTEN: [&str; 6] = ["json", "tex", "svg", "dot", "md", "csv"];

/// The endings of programs. A trace under such a name would replace somebody's clauses.
const PROGRAMS: [&str; 2] = ["pl", "rules"];

/// Formats that no command writes, and how to get them all the same.
const NOT_WRITTEN: [(&[&str], &str); 5] = [
    (
        &["pdf", "ps", "eps", "dvi"],
        "write a .tex file, and run pdflatex on that",
    ),
    (
        &["png", "jpg", "jpeg", "gif", "webp", "bmp", "tif", "tiff"],
        "write an .svg file, and convert that",
    ),
    (
        &[
            "html", "htm", "doc", "docx", "odt", "rtf", "ppt", "pptx", "odp",
        ],
        "write an .md file, and convert that with pandoc",
    ),
    (
        &["xls", "xlsx", "ods", "tsv"],
        "`grade` writes a .csv file, which a spreadsheet opens",
    ),
    (
        &["xml", "yaml", "yml", "zip", "gz"],
        "write a .json or a .txt file, and convert that",
    ),
];

/// The ending in lower case, and in the usual one of its spellings.
pub fn ending_of(path: &Path) -> String {
    match path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
        .as_str()
    {
        "markdown" => "md",
        "gv" => "dot",
        "ltx" | "latex" => "tex",
        ending => ending,
    }
    .to_owned()
}

/// An error if the name promises a format that sigmahat does not write at all.
pub fn check_writable(path: &Path) -> Result<(), String> {
    let ending = ending_of(path);
    match NOT_WRITTEN
        .iter()
        .find(|(endings, _)| endings.contains(&ending.as_str()))
    {
        Some((_, advice)) => Err(format!("sigmahat does not write .{ending} files: {advice}")),
        None => Ok(()),
    }
}

/// An error if the name promises anything else than what is written, whose usual ending is `written`.
pub fn check_fits(path: &Path, written: &str) -> Result<(), String> {
    check_writable(path)?;
    let ending = ending_of(path);
    let ending = ending.as_str();
    let fits = if PROGRAMS.contains(&ending) {
        PROGRAMS.contains(&written)
    } else {
        // Plain text reads well enough as Markdown.
        !WRITTEN.contains(&ending) || ending == written || (ending, written) == ("md", "txt")
    };
    if fits {
        return Ok(());
    }
    Err(format!(
        "what is written here is not .{ending}: give the file the ending .{written}"
    ))
}
