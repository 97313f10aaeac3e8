//! Views of a diagram’s parts that several tabs share.

mod about;
mod command_button;
pub mod count;
mod message_list;
mod names;
mod verdict;

pub use about::{about, about_as_opened};
pub use command_button::CommandButton;
pub use message_list::{MessageList, message_link, show_message};
pub use names::{event_link, key_of, name};
pub use verdict::verdict;
