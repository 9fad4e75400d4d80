//! Whole documents for pdflatex: an article, or a beamer frame.

mod inline;
mod symbols;

use self::inline::Typesetter;
use super::Exported;
use super::document::Piece;
use crate::text::{Line, Page};
use crate::view::{Figure, Proof, Slide, Tree, Twig};

const PACKAGES: &str = "\\usepackage[T1]{fontenc}
\\usepackage[utf8]{inputenc}
\\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}
\\usepackage{amsmath,amssymb,adjustbox,ebproof,forest}
";
const BEGIN: &str =
    "% ---- Paste from here. It needs amsmath, amssymb, adjustbox, ebproof and forest. ----\n";
const END: &str = "% ---- Paste up to here. ----\n";

/// A wider table is set as paragraphs, which can break, instead of being scaled down.
const WIDEST_TABLE: usize = 125;
/// A table cannot break across pages, so a long one is set in parts.
const ROWS_IN_A_PART: usize = 20;
/// An overlay shows the end of a long listing.
const ROWS_ON_A_SLIDE: usize = 12;

pub fn article(pieces: &[Piece]) -> Exported {
    let mut setter = Typesetter::default();
    let body: String = pieces.iter().map(|piece| setter.piece(piece)).collect();
    let layout = "\\usepackage[margin=2cm]{geometry}\n\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{0.5\\baselineskip}\n\\raggedright\n\\raggedbottom\n";
    setter.finish(format!("\\documentclass[a4paper,11pt]{{article}}\n{PACKAGES}{layout}\\begin{{document}}\n\n{BEGIN}{body}{END}\n\\end{{document}}\n"))
}

pub fn beamer(slides: &[Slide]) -> Exported {
    let (mut setter, mut body) = (Typesetter::default(), String::new());
    for (index, slide) in slides.iter().enumerate() {
        let figures: String = last_rows(&slide.figures)
            .iter()
            .map(|figure| setter.figure(figure))
            .collect();
        let fitted = format!(
            "\\adjustbox{{max totalsize={{\\linewidth}}{{0.72\\textheight}}}}{{\\begin{{minipage}}{{\\linewidth}}\\raggedright\n{figures}\\end{{minipage}}}}"
        );
        body += &format!(
            "\\only<{}>{{%\n{fitted}\n\n\\bigskip{{\\small {}\\par}}}}%\n",
            index + 1,
            setter.line(&slide.why, true)
        );
    }
    let layout = "\\usefonttheme[onlymath]{serif}\n\\setbeamertemplate{navigation symbols}{}\n";
    setter.finish(format!("\\documentclass[aspectratio=169]{{beamer}}\n{PACKAGES}{layout}\\begin{{document}}\n\n{BEGIN}\\begin{{frame}}[t]\n\\bigskip\n{body}\\end{{frame}}\n{END}\n\\end{{document}}\n"))
}

fn last_rows(figures: &[Figure]) -> Vec<Figure> {
    let (mut kept, mut room) = (Vec::new(), ROWS_ON_A_SLIDE);
    for figure in figures.iter().rev() {
        if room == 0 {
            break;
        }
        let (figure, rows) = match figure {
            Figure::Table(rows, gaps) => (
                Figure::Table(rows[rows.len().saturating_sub(room)..].to_vec(), gaps),
                rows.len().min(room),
            ),
            figure => (figure.clone(), 1),
        };
        kept.insert(0, figure);
        room -= rows;
    }
    kept
}

fn scaled(content: &str) -> String {
    format!(
        "\\begin{{adjustbox}}{{max totalsize={{\\linewidth}}{{0.9\\textheight}}}}\n{content}\\end{{adjustbox}}\n\n"
    )
}

impl Typesetter {
    fn finish(self, text: String) -> Exported {
        let characters: String = self.unsettable.iter().take(30).collect();
        let warnings = (!characters.is_empty()).then(|| {
            format!("pdflatex cannot set these characters, so they have stand-ins: {characters}")
        });
        // TeX reads a line at a time, into a buffer of fixed size.
        let fold = |line: &str| if line.len() > 2000 { line.replace("\\allowbreak ", "\\allowbreak\n") } else { line.to_owned() } + "\n";
        Exported {
            text: text.lines().map(fold).collect(),
            warnings: warnings.into_iter().collect(),
        }
    }

    fn piece(&mut self, piece: &Piece) -> String {
        match piece {
            Piece::Title(title) => format!(
                "\\section*{{{}}}\n\n",
                self.line(&crate::text::prose(title), false)
            ),
            Piece::Heading(text) => format!("\\subsection*{{{}}}\n\n", self.line(text, false)),
            Piece::Paragraph(marker, text) if marker.is_empty() => self.line(text, true) + "\n\n",
            Piece::Paragraph(marker, text) => format!(
                "\\hangindent=1.5em \\makebox[1.5em][l]{{{}}}{}\n\n",
                marker.replace('-', "\\textbullet"),
                self.line(text, true)
            ),
            Piece::Task(text) => format!("\\medskip {}\\par\\nopagebreak\n", self.line(text, true)),
            Piece::Code(text) => self.code(text),
            Piece::Figure(figure) => self.figure(figure),
            Piece::Room(lines) => format!(
                "\\nopagebreak\\fbox{{\\parbox[t][{}mm]{{\\dimexpr\\linewidth-8pt}}{{\\mbox{{}}}}}}\n\n",
                lines * 7
            ),
        }
    }

    fn code(&mut self, text: &str) -> String {
        let lines: Vec<String> = text
            .trim_end()
            .lines()
            .map(|line| {
                format!(
                    "\\mbox{{}}{}\\par\n",
                    self.verbatim(&crate::text::prose(line).to_string())
                )
            })
            .collect();
        format!(
            "\\medskip{{\\ttfamily\\small\\setlength{{\\parskip}}{{0pt}}\\leftskip=1.5em\n{}}}\n\n",
            lines.concat()
        )
    }

    fn figure(&mut self, figure: &Figure) -> String {
        match figure {
            Figure::Text(line) if line.is_empty() => String::new(),
            Figure::Text(line) => self.line(line, true) + "\n\n",
            Figure::Output(text) => self.code(text),
            Figure::Table(rows, gaps) => self.table(rows, gaps),
            Figure::Tree(tree) => "\\medskip".to_owned() + &scaled(&self.forest(tree)),
            Figure::Proof(proof) => {
                "\\medskip".to_owned()
                    + &scaled(
                        &proof
                            .roots
                            .iter()
                            .map(|&root| self.proof(proof, root))
                            .collect::<Vec<_>>()
                            .join("\\qquad\n"),
                    )
            }
        }
    }

    fn table(&mut self, rows: &[Vec<Line>], gaps: &[usize]) -> String {
        let columns = rows.iter().map(Vec::len).max().unwrap_or(1);
        if Page::unbounded(false)
            .table(rows.to_vec(), gaps)
            .iter()
            .any(|row| row.width() > WIDEST_TABLE)
        {
            let mut paragraph = |row: &Vec<Line>| {
                format!(
                    "\\hangindent=2em {}\\par\n",
                    row.iter()
                        .map(|cell| self.line(cell, true))
                        .collect::<Vec<_>>()
                        .join(" \\quad ")
                )
            };
            return format!(
                "{{\\small\\setlength{{\\parskip}}{{2pt}}\n{}}}\n\n",
                rows.iter().map(&mut paragraph).collect::<String>()
            );
        }
        let mut row = |row: &Vec<Line>| {
            let mut cells: Vec<String> = row.iter().map(|cell| self.line(cell, false)).collect();
            if let Some(last) = cells.last_mut().filter(|_| row.len() < columns) {
                *last = format!(
                    "\\multicolumn{{{}}}{{{}l}}{{{last}}}",
                    columns + 1 - row.len(),
                    if row.len() == 1 { "@{}" } else { "" }
                );
            }
            format!("{} \\\\\n", cells.join(" & "))
        };
        let parts = rows
            .chunks(ROWS_IN_A_PART)
            .map(|part| part.iter().map(&mut row).collect::<String>());
        parts
            .map(|part| {
                scaled(&format!(
                    "\\renewcommand{{\\arraystretch}}{{1.2}}%\n\\begin{{tabular}}{{@{{}}{}}}\n{part}\\end{{tabular}}\n",
                    "l".repeat(columns)
                ))
            })
            .collect()
    }

    /// An edge's label stands over its node, where forest makes room for it.
    fn forest(&mut self, tree: &Tree) -> String {
        let (mut latex, order) = (
            String::from(
                "\\begin{forest}\nfor tree={align=center, l sep=1.4em, s sep=1em, inner sep=2pt, parent anchor=south, child anchor=north}\n",
            ),
            tree.preorder(),
        );
        for (position, &(index, depth)) in order.iter().enumerate() {
            let node = &tree.nodes[index];
            let edge = if node.edge.is_empty() {
                String::new()
            } else {
                format!("{{\\footnotesize {}}}\\\\", self.line(&node.edge, false))
            };
            let style = match node.twig {
                Twig::Taken => "",
                Twig::OnPath => ", edge=very thick",
                Twig::Untried => ", edge=dotted, text=gray",
                Twig::Pruned => ", edge=dashed, text=gray",
            };
            let closed =
                (depth + 1).saturating_sub(order.get(position + 1).map_or(0, |next| next.1));
            latex += &format!(
                "{}[{{{edge}{{{}}}}}{style}{}\n",
                "  ".repeat(depth),
                self.line(&node.label, false),
                "]".repeat(closed)
            );
        }
        latex + "\\end{forest}\n"
    }

    /// A hypothesis and the ancestor that it links back to carry the same number.
    fn proof(&mut self, proof: &Proof, root: usize) -> String {
        let linked: Vec<usize> = (0..proof.nodes.len())
            .filter(|&index| proof.nodes.iter().any(|node| node.link == Some(index)))
            .collect();
        let number = |index| {
            linked
                .iter()
                .position(|&ancestor| ancestor == index)
                .map(|position| position + 1)
        };
        let (mut steps, mut pending) = (Vec::new(), vec![(root, 0)]);
        while let Some((index, depth)) = pending.pop() {
            let node = &proof.nodes[index];
            let conclusion = self.line(&node.conclusion, false)
                + &number(index)
                    .map(|number| format!("\\,$^{{[{number}]}}$"))
                    .unwrap_or_default();
            let link = node
                .link
                .and_then(number)
                .map(|number| format!(" $\\circlearrowleft^{{[{number}]}}$"))
                .unwrap_or_default();
            steps.push(match &node.rule {
                Some(rule) => format!(
                    "{}\\infer{{{}}}[{{\\footnotesize {}{link}}}]{{{conclusion}}}\n",
                    "  ".repeat(depth),
                    node.premises.len(),
                    self.line(rule, false)
                ),
                None => format!("{}\\hypo{{{conclusion}}}\n", "  ".repeat(depth)),
            });
            pending.extend(node.premises.iter().map(|&premise| (premise, depth + 1)));
        }
        steps.reverse();
        format!(
            "\\begin{{prooftree}}[template=\\inserttext, center=false]\n{}\\end{{prooftree}}\n",
            steps.concat()
        )
    }
}
