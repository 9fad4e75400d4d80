//! The parts that screens are made of. A widget knows neither the screens nor the app.

pub mod area;
pub mod help;
pub mod key_bar;
pub mod list;
pub mod menu;
pub mod surface;
pub mod text;
pub mod theme;
pub mod timeline;

/// What a key did to a widget that lies over the screen.
pub enum Response<T> {
    /// The widget has dealt with the key, and stays open.
    Stay,
    Close,
    /// The widget needs its owner to act on this.
    Give(T),
}
