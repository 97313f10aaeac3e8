//! The handle through which every component reads and changes the one editor.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

use yew::prelude::*;

use crate::editor::Editor;

/// Serves as a component's props. Two are equal unless the editor changed between them.
#[derive(Clone, Properties)]
pub struct Page {
    shared: Rc<Shared>,
    changes: u64,
}

struct Shared {
    editor: RefCell<Editor>,
    changes: Cell<u64>,
    redraw: RefCell<Callback<()>>,
}

impl PartialEq for Page {
    fn eq(&self, other: &Self) -> bool {
        self.changes == other.changes
    }
}

impl Page {
    pub fn new(editor: Editor) -> Self {
        let shared = Shared {
            editor: RefCell::new(editor),
            changes: Cell::new(0),
            redraw: RefCell::default(),
        };
        Self { shared: Rc::new(shared), changes: 0 }
    }

    /// For the root component: a handle that is up to date, and what to call when it no longer is.
    pub(super) fn current(&self, redraw: Callback<()>) -> Self {
        self.shared.redraw.replace(redraw);
        Self { shared: self.shared.clone(), changes: self.shared.changes.get() }
    }

    /// Let go of it before anything that can fire a DOM event, such as moving the focus.
    pub fn editor(&self) -> Ref<'_, Editor> {
        self.shared.editor.borrow()
    }

    pub fn update(&self, change: impl FnOnce(&mut Editor)) {
        change(&mut self.shared.editor.borrow_mut());
        self.redraw();
    }

    /// Redraws only if `change` says that it is needed.
    pub fn update_if(&self, change: impl FnOnce(&mut Editor) -> bool) {
        let has_changed = change(&mut self.shared.editor.borrow_mut());
        if has_changed {
            self.redraw();
        }
    }

    fn redraw(&self) {
        self.shared.changes.set(self.shared.changes.get() + 1);
        self.shared.redraw.borrow().clone().emit(());
    }

    /// A handler that ignores its event.
    pub fn on<E: 'static>(&self, change: impl Fn(&mut Editor) + 'static) -> Callback<E> {
        self.handler(Box::new(move |editor, _| change(editor)))
    }

    pub fn with<E: 'static>(&self, change: impl Fn(&mut Editor, E) + 'static) -> Callback<E> {
        self.handler(Box::new(change))
    }

    /// Boxed, so that the download has this code once for each kind of event, not for each handler.
    #[inline(never)]
    fn handler<E: 'static>(&self, change: Handler<E>) -> Callback<E> {
        let page = self.clone();
        Callback::from(move |event| page.update(|editor| change(editor, event)))
    }
}

type Handler<E> = Box<dyn Fn(&mut Editor, E)>;
