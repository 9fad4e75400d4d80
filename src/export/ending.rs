//! What the ending of a file's name promises about its content.
//!
//! `-o tree.pdf` is refused, because the file would hold plain text under the name of a PDF.
//! An ending that is not known here promises nothing.

use std::path::Path;

/// The endings of the formats that some command writes.
const WRITTEN: [&str; 6] = ["json", "tex", "svg", "dot", "md", "csv"];

/// The endings of programs. A trace under such a name would replace somebody's clauses.
const PROGRAMS: [&str; 2] = ["pl", "rules"];

/// The ending in lower case, and in the usual one of its spellings.
pub fn ending_of(path: &Path) -> String {
    let ending = path.extension().unwrap_or_default();
    let ending = ending.to_string_lossy().to_lowercase();
    let usual = match ending.as_str() {
        "markdown" => "md",
        "gv" => "dot",
        "ltx" | "latex" => "tex",
        other => other,
    };
    usual.to_owned()
}

/// An error if the name promises a format that sigmahat does not write at all.
pub fn check_writable(path: &Path) -> Result<(), String> {
    let ending = ending_of(path);
    match way_round(&ending) {
        Some(advice) => Err(format!("sigmahat does not write .{ending} files: {advice}")),
        None => Ok(()),
    }
}

/// An error if the name promises anything else than what is written, whose usual ending is
/// `written`.
pub fn check_fits(path: &Path, written: &str) -> Result<(), String> {
    check_writable(path)?;
    let ending = ending_of(path);
    if fits(&ending, written) {
        return Ok(());
    }
    Err(format!(
        "what is written here is not .{ending}: give the file the ending .{written}"
    ))
}

fn fits(ending: &str, written: &str) -> bool {
    if PROGRAMS.contains(&ending) {
        return PROGRAMS.contains(&written);
    }
    let promises_nothing = !WRITTEN.contains(&ending);
    // Plain text reads well enough as Markdown.
    let is_text_as_markdown = ending == "md" && written == "txt";
    promises_nothing || ending == written || is_text_as_markdown
}

/// For the ending of a format that no command writes: how to get such a file all the same.
fn way_round(ending: &str) -> Option<&'static str> {
    Some(match ending {
        "pdf" | "ps" | "eps" | "dvi" => "write a .tex file, and run pdflatex on that",
        "png" | "jpg" | "jpeg" | "gif" | "webp" | "bmp" | "tif" | "tiff" => {
            "write an .svg file, and convert that"
        }
        "html" | "htm" | "doc" | "docx" | "odt" | "rtf" | "ppt" | "pptx" | "odp" => {
            "write an .md file, and convert that with pandoc"
        }
        "xls" | "xlsx" | "ods" | "tsv" => "`grade` writes a .csv file, which a spreadsheet opens",
        "xml" | "yaml" | "yml" | "zip" | "gz" => "write a .json or a .txt file, and convert that",
        _ => return None,
    })
}
