//! What pdflatex calls the characters that it does not know by themselves.

/// Relations and operators, which bring their own spacing.
const SPACED: &str = "≟\\stackrel{?}{=} ↖\\nwarrow ↦\\mapsto ←\\leftarrow →\\rightarrow ↔\\leftrightarrow ⟶\\longrightarrow \
    ⟵\\longleftarrow ⟹\\Longrightarrow ⇒\\Rightarrow ⇐\\Leftarrow ⇔\\Leftrightarrow ⇓\\Downarrow ⇑\\Uparrow ↓\\downarrow \
    ↑\\uparrow ↝\\rightsquigarrow ⇝\\rightsquigarrow ↠\\twoheadrightarrow ≠\\neq ≤\\leq ≥\\geq ≡\\equiv ≈\\approx ∼\\sim \
    ≺\\prec ∈\\in ∉\\notin ⊂\\subset ⊆\\subseteq ⊑\\sqsubseteq ⊢\\vdash ⊨\\vDash ⊩\\Vdash ∷\\mathrel{::} ⊕\\oplus ⊗\\otimes \
    ⊖\\ominus ⊙\\odot ·\\cdot ×\\times ÷\\div ±\\pm ∘\\circ ∪\\cup ∩\\cap ⊔\\sqcup ⊓\\sqcap ∧\\wedge ∨\\vee ⋆\\star ▷\\rhd";

const ORDINARY: &str = "□\\square …\\ldots ⋮\\vdots ✓\\checkmark ✗{\\times} •{\\bullet} ¬\\neg ∀\\forall ∃\\exists ∅\\emptyset \
    ∞\\infty ⊤\\top ⊥\\bot ⟨\\langle ⟩\\rangle ′{}' ″{}'' ▶{\\blacktriangleright} ⏎{\\hookleftarrow} ℕ\\mathbb{N} ℤ\\mathbb{Z} \
    ᵢ{}_i ₖ{}_k ₘ{}_m ₙ{}_n α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta θ\\theta ι\\iota κ\\kappa λ\\lambda \
    μ\\mu ν\\nu ξ\\xi π\\pi ρ\\rho σ\\sigma τ\\tau υ\\upsilon φ\\varphi χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta \
    Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Φ\\Phi Ψ\\Psi Ω\\Omega";

fn find(table: &'static str, character: char) -> Option<&'static str> {
    (!character.is_ascii()).then(|| {
        table
            .split(' ')
            .find_map(|entry| entry.strip_prefix(character))
    })?
}

/// The command for `character` in math mode.
pub fn math(character: char) -> Option<&'static str> {
    find(SPACED, character).or_else(|| find(ORDINARY, character))
}

pub fn brings_spacing(character: char) -> bool {
    "=<>+-*:,".contains(character) || find(SPACED, character).is_some()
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

/// Whether the T1 encoding has `character`.
pub fn is_settable(character: char) -> bool {
    matches!(character, ' '..='~' | '\u{a1}'..='\u{17e}' | '–' | '—' | '‘' | '’' | '“' | '”' | '„' | '€')
        && !"ĦħĸĿŀŉŦŧ".contains(character)
}
