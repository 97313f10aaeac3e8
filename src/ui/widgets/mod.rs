//! Small parts that know nothing of diagrams.

mod button;
mod by_pointer;
mod chooser;
mod device;
mod dialog;
mod field;
mod menu;
mod section;
mod svg;
mod tabs;
mod tooltip;
mod window;
mod windowed_list;
mod words;

pub use super::focus::{
    find, focus, focus_diagram, focus_soon, scroll_page_to_top, scroll_panel_to_top,
};
pub use button::Button;
pub use by_pointer::ByPointer;
pub use chooser::chooser;
pub use device::{for_pointer, is_phone_sized};
pub use dialog::Dialog;
pub use field::{Field, Labelled, whole_number};
pub use menu::{Menu, MenuItem, step_from};
pub use section::Section;
pub use svg::{CLOSE_ICON, Icon, position, px};
pub use tabs::{TabSpec, Tabs};
pub use tooltip::{Tooltip, tooltip_host};
pub use window::{Window, use_window};
pub use windowed_list::WindowedList;
pub use words::{Working, sentence, wrappable};
