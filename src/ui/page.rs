//! The handle through which every component reads and changes the one playground.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

use yew::prelude::*;

use crate::editor::features::{Features, Listed};
use crate::editor::{Editor, Playground};
use crate::scene::Scene;

/// Serves as a component's props. Two are equal unless the playground changed between them.
#[derive(Clone, Properties)]
pub struct Page {
    shared: Rc<Shared>,
    changes: u64,
    /// See [`Self::as_drawn`].
    drawn_at: Option<u64>,
}

struct Shared {
    playground: RefCell<Playground>,
    changes: Cell<u64>,
    redraw: RefCell<Callback<()>>,
    /// Until the next change.
    scene: RefCell<Option<Rc<Scene>>>,
}

impl PartialEq for Page {
    fn eq(&self, other: &Self) -> bool {
        self.changes == other.changes
    }
}

impl Page {
    pub fn new(playground: Playground) -> Self {
        let shared = Shared {
            playground: RefCell::new(playground),
            changes: Cell::new(0),
            redraw: RefCell::default(),
            scene: RefCell::default(),
        };
        Self { shared: Rc::new(shared), changes: 0, drawn_at: None }
    }

    /// For the root component: a handle that is up to date, and what to call when it no longer is.
    pub(super) fn current(&self, redraw: Callback<()>) -> Self {
        self.shared.redraw.replace(redraw);
        Self { changes: self.shared.changes.get(), ..self.clone() }
    }

    /// For a handler that holds an id. It does nothing once another diagram is on show, in which
    /// the id could name something else: an input can come between a change and its drawing.
    pub fn as_drawn(&self) -> Self {
        Self { drawn_at: Some(self.editor().shown_revision()), ..self.clone() }
    }

    /// Let go of it before anything that can fire a DOM event, such as moving the focus.
    pub fn playground(&self) -> Ref<'_, Playground> {
        self.shared.playground.borrow()
    }

    pub fn editor(&self) -> Ref<'_, Editor> {
        Ref::map(self.playground(), Playground::editor)
    }

    /// Starts again, with no history.
    pub fn replace(&self, playground: Playground) {
        self.shared.playground.replace(playground);
    }

    /// The chips, the legend and the canvas all ask for it, and it is worked out once.
    pub fn scene(&self) -> Rc<Scene> {
        self.shared.scene.borrow_mut().get_or_insert_with(|| Rc::new(self.editor().scene())).clone()
    }

    pub fn feature<F: Listed>(&self) -> Ref<'_, F> {
        Ref::map(self.playground(), |playground| F::among(playground.features()))
    }

    pub fn update(&self, change: impl FnOnce(&mut Editor)) {
        self.update_if(|editor| {
            change(editor);
            true
        });
    }

    /// Redraws only if `change` says that it is needed.
    pub fn update_if(&self, change: impl FnOnce(&mut Editor) -> bool) {
        self.run(|editor, _| change(editor));
    }

    pub fn update_feature<F: Listed>(&self, change: impl FnOnce(&mut F, &mut Editor)) {
        self.update_feature_if(|feature, editor| {
            change(feature, editor);
            true
        });
    }

    pub fn update_feature_if<F: Listed>(&self, change: impl FnOnce(&mut F, &mut Editor) -> bool) {
        self.run(|editor, features| change(F::among_mut(features), editor));
    }

    fn run(&self, change: impl FnOnce(&mut Editor, &mut Features) -> bool) {
        if self.drawn_at.is_some_and(|drawn| drawn != self.editor().shown_revision()) {
            return;
        }
        let has_changed = self.shared.playground.borrow_mut().update(change);
        self.shared.scene.take();
        if has_changed {
            self.shared.changes.set(self.shared.changes.get() + 1);
            self.shared.redraw.borrow().clone().emit(());
        }
    }

    /// A handler that ignores its event.
    pub fn on<E: 'static>(&self, change: impl Fn(&mut Editor) + 'static) -> Callback<E> {
        self.with(move |editor, _| change(editor))
    }

    pub fn with<E: 'static>(&self, change: impl Fn(&mut Editor, E) + 'static) -> Callback<E> {
        self.handler(Box::new(move |editor, _, event| change(editor, event)))
    }

    /// Like [`Self::on`], for one feature.
    pub fn act<F: Listed, E: 'static>(
        &self,
        change: impl Fn(&mut F, &mut Editor) + 'static,
    ) -> Callback<E> {
        self.act_with(move |feature, editor, _| change(feature, editor))
    }

    pub fn act_with<F: Listed, E: 'static>(
        &self,
        change: impl Fn(&mut F, &mut Editor, E) + 'static,
    ) -> Callback<E> {
        self.handler(Box::new(move |editor, features, event| {
            change(F::among_mut(features), editor, event)
        }))
    }

    fn handler<E: 'static>(&self, change: Handler<E>) -> Callback<E> {
        let page = self.clone();
        Callback::from(move |event| {
            page.run(|editor, features| {
                change(editor, features, event);
                true
            })
        })
    }
}

type Handler<E> = Box<dyn Fn(&mut Editor, &mut Features, E)>;
