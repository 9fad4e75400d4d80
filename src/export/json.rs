//! A forwarder for code that has not moved to `trace::json`.

use serde::Serialize;

use super::Refusal;

#[deprecated(note = "use `crate::trace::json::text`")]
pub fn text(value: &impl Serialize) -> Result<String, Refusal> {
    Ok(crate::trace::json::text(value)?)
}
