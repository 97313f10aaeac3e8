//! Builds elements by plain calls. Yew's `html!` writes all of this out at each use, which makes
//! the download larger, so the views keep it for components alone.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashSet;
use wasm_bindgen::JsCast;
use yew::html::{IntoEventCallback, IntoPropValue};
use yew::prelude::*;
use yew::virtual_dom::{AttributeOrProperty, Attributes, Key, Listener, ListenerKind, VList, VTag};

/// Boxed, so that a chain of calls hands on one pointer.
pub struct Tag(Box<Parts>);

#[derive(Default)]
struct Parts {
    /// Empty for a fragment.
    name: &'static str,
    attribute_names: Vec<&'static str>,
    attribute_values: Vec<Option<AttributeOrProperty>>,
    listeners: Vec<Option<Rc<dyn Listener>>>,
    children: Vec<Html>,
    key: Option<Key>,
    node: Option<NodeRef>,
    value: Option<AttrValue>,
    is_checked: Option<bool>,
}

pub fn tag(name: &'static str) -> Tag {
    Tag(Box::new(Parts { name, ..Parts::default() }))
}

/// Children with no element around them.
pub fn fragment() -> Tag {
    tag("")
}

/// The names that are there, for [`Tag::class`].
pub fn class_names(names: &[Option<&str>]) -> String {
    let names: Vec<&str> = names.iter().flatten().copied().collect();
    names.join(" ")
}

impl Tag {
    /// `None` leaves the attribute out.
    pub fn attr(self, name: &'static str, value: impl IntoPropValue<Option<AttrValue>>) -> Self {
        self.with_attribute(name, value.into_prop_value())
    }

    fn with_attribute(mut self, name: &'static str, value: Option<AttrValue>) -> Self {
        self.0.attribute_names.push(name);
        self.0.attribute_values.push(value.map(AttributeOrProperty::Attribute));
        self
    }

    pub fn class(self, class: impl IntoPropValue<Option<AttrValue>>) -> Self {
        self.attr("class", class)
    }

    pub fn test_id(self, id: impl IntoPropValue<Option<AttrValue>>) -> Self {
        self.attr("data-testid", id)
    }

    pub fn role(self, role: impl IntoPropValue<Option<AttrValue>>) -> Self {
        self.attr("role", role)
    }

    /// Its name for screen readers.
    pub fn aria_label(self, label: impl IntoPropValue<Option<AttrValue>>) -> Self {
        self.attr("aria-label", label)
    }

    pub fn style(self, style: impl IntoPropValue<Option<AttrValue>>) -> Self {
        self.attr("style", style)
    }

    /// An attribute that is there or not, such as `disabled`.
    pub fn flag(self, name: &'static str, is_set: bool) -> Self {
        self.attr(name, is_set.then_some(name))
    }

    /// An attribute that reads `true` or `false`, such as `aria-selected`.
    pub fn state(self, name: &'static str, is_true: bool) -> Self {
        self.attr(name, if is_true { "true" } else { "false" })
    }

    /// The Tab key stops here.
    pub fn focusable(self) -> Self {
        self.attr("tabindex", "0")
    }

    /// Screen readers pass over it.
    pub fn aria_hidden(self) -> Self {
        self.attr("aria-hidden", "true")
    }

    /// For a field of names or numbers, which no browser should correct.
    pub fn verbatim(self) -> Self {
        self.attr("autocomplete", "off").attr("autocapitalize", "off").attr("spellcheck", "false")
    }

    pub fn key(mut self, key: impl Into<Key>) -> Self {
        self.0.key = Some(key.into());
        self
    }

    pub fn node_ref(mut self, node: NodeRef) -> Self {
        self.0.node = Some(node);
        self
    }

    /// What an input holds. Each drawing puts it back.
    pub fn value(mut self, value: impl Into<AttrValue>) -> Self {
        self.0.value = Some(value.into());
        self
    }

    pub fn checked(mut self, is_checked: bool) -> Self {
        self.0.is_checked = Some(is_checked);
        self
    }

    /// `None` still takes a place, so that its neighbours keep their elements and the focus.
    pub fn child(self, child: impl IntoPropValue<Html>) -> Self {
        self.with_child(child.into_prop_value())
    }

    fn with_child(mut self, child: Html) -> Self {
        self.0.children.push(child);
        self
    }

    pub fn children<C: IntoPropValue<Html>>(
        mut self,
        children: impl IntoIterator<Item = C>,
    ) -> Self {
        for child in children {
            self = self.child(child);
        }
        self
    }

    fn on<E: JsCast + 'static>(mut self, kind: ListenerKind, to: Option<Callback<E>>) -> Self {
        let listener = to.map(|to| Rc::new(Handler { kind, to }) as Rc<dyn Listener>);
        self.0.listeners.push(listener);
        self
    }
}

macro_rules! listeners {
    ($($event:ty: $($name:ident)*;)*) => {
        impl Tag {
            $($(pub fn $name(self, handler: impl IntoEventCallback<$event>) -> Self {
                self.on(ListenerKind::$name, handler.into_event_callback())
            })*)*
        }
    };
}

listeners! {
    Event: onchange onclose onpaste onscroll;
    FocusEvent: onblur onfocus onfocusin;
    InputEvent: oninput;
    KeyboardEvent: onkeydown;
    MouseEvent: onclick oncontextmenu ondblclick;
    PointerEvent: onpointercancel onpointerdown onpointerleave onpointermove onpointerup;
    TouchEvent: ontouchend;
}

struct Handler<E> {
    kind: ListenerKind,
    to: Callback<E>,
}

impl<E: JsCast> Listener for Handler<E> {
    fn kind(&self) -> ListenerKind {
        self.kind.clone()
    }

    fn handle(&self, event: Event) {
        self.to.emit(event.unchecked_into());
    }

    fn passive(&self) -> bool {
        matches!(self.kind, ListenerKind::onscroll)
    }
}

/// Yew compares two elements quickly only if their attributes' names are the very same slice.
/// Each place in the source gives one list, so there are few.
fn interned(names: &[&'static str]) -> &'static [&'static str] {
    thread_local!(static LISTS: RefCell<FxHashSet<&'static [&'static str]>> = RefCell::default());
    LISTS.with_borrow_mut(|lists| {
        lists.get(names).copied().unwrap_or_else(|| {
            let list = &*names.to_vec().leak();
            lists.insert(list);
            list
        })
    })
}

impl From<Tag> for Html {
    fn from(Tag(parts): Tag) -> Self {
        let mut parts = *parts;
        if parts.name.is_empty() {
            return VList::with_children(parts.children, parts.key).into();
        }
        let mut element = VTag::new(parts.name);
        if !parts.attribute_names.is_empty() {
            let (keys, values) = (interned(&parts.attribute_names), parts.attribute_values.into());
            element.attributes = Attributes::Dynamic { keys, values };
        }
        if !parts.listeners.is_empty() {
            element.set_listeners(parts.listeners.into());
        }
        if let Some(children) = element.children_mut().filter(|_| !parts.children.is_empty()) {
            *children = match parts.children.len() {
                1 => parts.children.remove(0),
                _ => VList::from(parts.children).into(),
            };
        }
        element.key = parts.key;
        element.set_value(parts.value);
        parts.node.into_iter().for_each(|node| element.node_ref = node);
        parts.is_checked.into_iter().for_each(|is_checked| element.set_checked(is_checked));
        element.into()
    }
}

impl IntoPropValue<Html> for Tag {
    fn into_prop_value(self) -> Html {
        self.into()
    }
}
