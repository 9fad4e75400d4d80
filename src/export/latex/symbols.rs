//! What pdflatex calls the characters that it does not know by themselves.

/// The command for `character` in math mode.
pub fn math(character: char) -> Option<&'static str> {
    spaced_symbol(character).or_else(|| ordinary_symbol(character))
}

/// Whether TeX itself leaves space beside `character` in math mode.
pub fn brings_spacing(character: char) -> bool {
    "=<>+-*:,".contains(character) || spaced_symbol(character).is_some()
}

/// Whether the T1 font encoding has `character`.
pub fn is_settable(character: char) -> bool {
    const PUNCTUATION: &str = "–—‘’“”„€";
    const MISSING_LETTERS: &str = "ĦħĸĿŀŉŦŧ";

    let is_latin = matches!(character, ' '..='~' | '¡'..='ž');
    (is_latin && !MISSING_LETTERS.contains(character)) || PUNCTUATION.contains(character)
}

/// What stands for `character` in text mode, if it cannot stand for itself.
pub fn escape(character: char) -> Option<&'static str> {
    Some(match character {
        '\\' => "\\textbackslash{}",
        '~' => "\\textasciitilde{}",
        '^' => "\\textasciicircum{}",
        '<' => "\\textless{}",
        '>' => "\\textgreater{}",
        '"' => "\\textquotedbl{}",
        '`' => "\\textasciigrave{}",
        '|' => "\\textbar{}",
        '_' => "\\_",
        '%' => "\\%",
        '&' => "\\&",
        '#' => "\\#",
        '$' => "\\$",
        '{' => "\\{",
        '}' => "\\}",
        // After `\\` or `\item`, a bracket or a star would be taken for an argument.
        '[' => "{[}",
        '*' => "{*}",
        _ => return None,
    })
}

/// Relations and operators, which bring their own spacing.
fn spaced_symbol(character: char) -> Option<&'static str> {
    Some(match character {
        '≟' => r"\stackrel{?}{=}",
        '↖' => r"\nwarrow",
        '↦' => r"\mapsto",
        '←' => r"\leftarrow",
        '→' => r"\rightarrow",
        '↔' => r"\leftrightarrow",
        '⟶' => r"\longrightarrow",
        '⟵' => r"\longleftarrow",
        '⟹' => r"\Longrightarrow",
        '⇒' => r"\Rightarrow",
        '⇐' => r"\Leftarrow",
        '⇔' => r"\Leftrightarrow",
        '⇓' => r"\Downarrow",
        '⇑' => r"\Uparrow",
        '↓' => r"\downarrow",
        '↑' => r"\uparrow",
        '↝' => r"\rightsquigarrow",
        '⇝' => r"\rightsquigarrow",
        '↠' => r"\twoheadrightarrow",
        '≠' => r"\neq",
        '≤' => r"\leq",
        '≥' => r"\geq",
        '≡' => r"\equiv",
        '≈' => r"\approx",
        '∼' => r"\sim",
        '≺' => r"\prec",
        '∈' => r"\in",
        '∉' => r"\notin",
        '⊂' => r"\subset",
        '⊆' => r"\subseteq",
        '⊑' => r"\sqsubseteq",
        '⊢' => r"\vdash",
        '⊨' => r"\vDash",
        '⊩' => r"\Vdash",
        '∷' => r"\mathrel{::}",
        '⊕' => r"\oplus",
        '⊗' => r"\otimes",
        '⊖' => r"\ominus",
        '⊙' => r"\odot",
        '·' => r"\cdot",
        '×' => r"\times",
        '÷' => r"\div",
        '±' => r"\pm",
        '∘' => r"\circ",
        '∪' => r"\cup",
        '∩' => r"\cap",
        '⊔' => r"\sqcup",
        '⊓' => r"\sqcap",
        '∧' => r"\wedge",
        '∨' => r"\vee",
        '⋆' => r"\star",
        '▷' => r"\rhd",
        _ => return None,
    })
}

/// Letters and signs, which bring no spacing.
fn ordinary_symbol(character: char) -> Option<&'static str> {
    Some(match character {
        '□' => r"\square",
        '…' => r"\ldots",
        '⋮' => r"\vdots",
        '✓' => r"\checkmark",
        '✗' => r"{\times}",
        '•' => r"{\bullet}",
        '¬' => r"\neg",
        '∀' => r"\forall",
        '∃' => r"\exists",
        '∅' => r"\emptyset",
        '∞' => r"\infty",
        '⊤' => r"\top",
        '⊥' => r"\bot",
        '⟨' => r"\langle",
        '⟩' => r"\rangle",
        '′' => r"{}'",
        '″' => r"{}''",
        '▶' => r"{\blacktriangleright}",
        '⏎' => r"{\hookleftarrow}",
        'ℕ' => r"\mathbb{N}",
        'ℤ' => r"\mathbb{Z}",
        'ᵢ' => r"{}_i",
        'ₖ' => r"{}_k",
        'ₘ' => r"{}_m",
        'ₙ' => r"{}_n",
        'α' => r"\alpha",
        'β' => r"\beta",
        'γ' => r"\gamma",
        'δ' => r"\delta",
        'ε' => r"\varepsilon",
        'ζ' => r"\zeta",
        'η' => r"\eta",
        'θ' => r"\theta",
        'ι' => r"\iota",
        'κ' => r"\kappa",
        'λ' => r"\lambda",
        'μ' => r"\mu",
        'ν' => r"\nu",
        'ξ' => r"\xi",
        'π' => r"\pi",
        'ρ' => r"\rho",
        'σ' => r"\sigma",
        'τ' => r"\tau",
        'υ' => r"\upsilon",
        'φ' => r"\varphi",
        'χ' => r"\chi",
        'ψ' => r"\psi",
        'ω' => r"\omega",
        'Γ' => r"\Gamma",
        'Δ' => r"\Delta",
        'Θ' => r"\Theta",
        'Λ' => r"\Lambda",
        'Ξ' => r"\Xi",
        'Π' => r"\Pi",
        'Σ' => r"\Sigma",
        'Φ' => r"\Phi",
        'Ψ' => r"\Psi",
        'Ω' => r"\Omega",
        _ => return None,
    })
}
