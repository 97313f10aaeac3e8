//! The Open menu: files, recent diagrams, and saves that cannot be read.

use yew::prelude::*;

use super::FILE_INPUT;
use super::recent::{RecentRows, Removal, RemoveButton};
use crate::autosave::{RecentDocument, SetAside};
use crate::diagram::Text;
use crate::editor::Editor;
use crate::ui::Page;
use crate::ui::autosave::saver::{flush, now, with_autosave};
use crate::ui::download::save_json;
use crate::ui::widgets::{Button, Menu, MenuItem, chooser, focus_soon};

const LISTED_AT_FIRST: usize = 6;

const ABOUT_FILES: &str = "Or drop or paste a diagram, Mermaid, PlantUML or a log.";
const ABOUT_OUTPUT: &str =
    "Find out if its Lamport or vector clocks are right, and where the first mistake is.";

pub fn open_button(page: &Page) -> Html {
    let page = page.clone();
    let content = move |()| html! { <OpenMenu ..page.clone() /> };
    html! { <Menu class="open-menu" test_id="open" label={Html::from("Open")} {content} /> }
}

/// What the browser's storage holds.
struct Saves {
    recent: Vec<RecentDocument>,
    unreadable: Vec<SetAside>,
    /// The key of the save that is open now.
    open_key: Option<AttrValue>,
    /// The name of the save that was removed last, while it can be brought back.
    removed: Option<Text>,
}

impl Saves {
    fn read() -> Self {
        with_autosave(|autosave| {
            let store = autosave.store();
            let mut recent = store.recent_documents().unwrap_or_default();
            // A blank page is not worth going back to.
            recent.retain(|document| !document.latest.untouched || document.latest.events > 0);
            Self {
                recent,
                unreadable: store.set_aside().unwrap_or_default(),
                open_key: store.current_key().map(|key| key.to_owned().into()),
                removed: autosave.last_removed().cloned(),
            }
        })
    }
}

/// Takes the whole page, because the saves must be read again after any change to it.
#[component]
fn OpenMenu(page: &Page) -> Html {
    let max_listed = use_state_eq(|| LISTED_AT_FIRST);
    // The key of the document whose earlier versions are listed.
    let unfolded = use_state_eq(|| None::<String>);
    let Saves { recent, unreadable, open_key, removed } = Saves::read();
    let recent_count = recent.len();

    let paste = page.on(|editor| editor.panels.is_paste_box_open = true);
    let (onopen, onremove) = (page.with(open_save), remove_handler(page));
    let onunfold = {
        let unfolded = unfolded.setter();
        Callback::from(move |key| unfolded.set(key))
    };
    let show_all = {
        let max_listed = max_listed.setter();
        move |_| {
            max_listed.set(usize::MAX);
            focus_soon(".open-menu .item");
        }
    };
    html! {
        <>
            <MenuItem
                label="Choose files…"
                detail={ABOUT_FILES}
                test_id="choose-files"
                onclick={chooser(FILE_INPUT)}
            />
            <MenuItem
                label="Paste a program’s output…"
                detail={ABOUT_OUTPUT}
                test_id="paste-output"
                onclick={paste}
            />
            if !unreadable.is_empty() {
                <p class="menu-heading">{ "Could not be read" }</p>
            }
            for save in unreadable {
                { unreadable_row(page, save, &onremove) }
            }
            if recent_count > 0 {
                <p class="menu-heading">{ "Recent, saved in this browser" }</p>
            }
            for RecentDocument { latest, earlier } in recent.into_iter().take(*max_listed) {
                <RecentRows
                    key={latest.key.as_str()}
                    latest={latest.clone()}
                    {earlier}
                    open_key={&open_key}
                    is_unfolded={unfolded.as_ref() == Some(&latest.key)}
                    onunfold={&onunfold}
                    onopen={&onopen}
                    onremove={&onremove}
                />
            }
            if recent_count > *max_listed {
                <Button
                    label={format!("Show all {recent_count}")}
                    class="link"
                    onclick={show_all}
                />
            }
            if let Some(name) = removed {
                <Button
                    label={format!("Bring back {name}")}
                    class="link open-bring-back"
                    onclick={page.on(bring_back)}
                />
            }
        </>
    }
}

fn unreadable_row(page: &Page, save: SetAside, onremove: &Callback<Removal>) -> Html {
    let SetAside { key, reason, text } = save;
    let download = page.on(move |editor| save_json(editor, "unreadable save", &text));
    let removal = Removal { key: key.clone(), name: "the unreadable save".into() };
    html! {
        <key={key}>
            <MenuItem
                label="Download the unreadable save"
                detail={reason}
                test_id="set-aside"
                onclick={download}
            />
            <RemoveButton {removal} {onremove} />
        </>
    }
}

fn open_save(editor: &mut Editor, key: String) {
    match with_autosave(|autosave| autosave.restore(&key, now())) {
        Ok(opened) => editor.open(opened),
        Err(error) => editor.show_error(error.to_string()),
    }
}

fn remove_handler(page: &Page) -> Callback<Removal> {
    let page = page.clone();
    Callback::from(move |Removal { key, name }| {
        page.update(|_| with_autosave(|autosave| autosave.remove(&key, name, now())));
        flush(&page);
        focus_soon(".open-bring-back");
    })
}

fn bring_back(editor: &mut Editor) {
    if with_autosave(|autosave| autosave.bring_back()).is_err() {
        editor.show_error("There is no room to bring it back. Remove another diagram first.");
    }
    focus_soon(".open-menu .item");
}
