//! The Open menu: files, recent diagrams, and saves that cannot be read.

use gloo::timers::callback::Timeout;
use gloo::utils::document;
use yew::prelude::*;

use crate::autosave::{Entry, RecentDocument, SetAside};
use crate::diagram::Text;
use crate::diagram::words::{counted, shortened};
use crate::ui::Page;
use crate::ui::autosave::saver::{flush, now, with_autosave};
use crate::ui::download::save_json;
use crate::ui::widgets::{ButtonBuilder, Menu, focus, icon, menu_heading, menu_item};

const LISTED_AT_FIRST: usize = 6;

pub fn open_button(page: &Page) -> Html {
    let page = page.clone();
    let content = move |()| html! { <Choices ..page.clone() /> };
    html! { <Menu class="open-menu" test_id="open" label={Html::from("Open")} {content} /> }
}

#[component]
fn Choices(page: &Page) -> Html {
    let most = use_state_eq(|| LISTED_AT_FIRST);
    // The key of the work whose earlier versions are listed.
    let unfolded = use_state_eq(|| None::<String>);
    let (mut recent, set_aside, open_key, removed) = with_autosave(|autosave| {
        let store = autosave.store();
        (
            store.recent_documents().unwrap_or_default(),
            store.set_aside().unwrap_or_default(),
            store.current_key().map(str::to_owned),
            autosave.last_removed().cloned(),
        )
    });
    // A blank page is not worth going back to.
    recent.retain(|document| !document.latest.untouched || document.latest.events > 0);

    let paste = page.on(|editor| editor.panels.is_paste_box_open = true);
    let mut rows = vec![menu_item(
        "Choose files…",
        "Or drop or paste a diagram, Mermaid, PlantUML or a log.",
        Some("choose-files"),
        super::chooser("open-file"),
    )];
    rows.push(menu_item(
        "Paste a program’s output…",
        "Learn whether its Lamport or vector clocks are right, and where they first go wrong.",
        Some("paste-output"),
        paste,
    ));
    rows.extend((!set_aside.is_empty()).then(|| menu_heading("Could not be read")));
    for save in set_aside {
        rows.extend(set_aside_row(page, save));
    }
    rows.extend((!recent.is_empty()).then(|| menu_heading("Recent, saved in this browser")));
    for RecentDocument { latest, earlier } in recent.iter().take(*most) {
        let row = |entry: &Entry| recent_row(page, entry, open_key.as_ref() == Some(&entry.key));
        let is_unfolded = unfolded.as_ref() == Some(&latest.key);
        let toggle = {
            let (unfolded, key) = (unfolded.setter(), latest.key.clone());
            move |_| unfolded.set((!is_unfolded).then(|| key.clone()))
        };
        rows.extend(row(latest));
        rows.extend((!earlier.is_empty()).then(|| {
            html! {
                <button type="button" class="link open-versions" data-testid="versions"
                    aria-expanded={is_unfolded.to_string()} onclick={toggle}>
                    {versions_label(latest, earlier)}
                </button>
            }
        }));
        rows.extend(earlier.iter().filter(|_| is_unfolded).flat_map(row));
    }
    if recent.len() > *most {
        let show_all = move |_| {
            most.set(usize::MAX);
            focus_soon(".open-menu .item");
        };
        let label = format!("Show all {}", recent.len());
        rows.push(ButtonBuilder::new(label, show_all.into()).class("link").into());
    }
    rows.extend(removed.map(|name| bring_back_button(page, &name).into()));
    rows.into_iter().collect()
}

/// A diagram that was typed over would not be looked for under the title that it has now.
fn versions_label(latest: &Entry, earlier: &[Entry]) -> String {
    let other = earlier.iter().find(|it| it.title != latest.title && !it.title.is_empty());
    let title = other.map(|it| format!(", with “{}”", shortened(&it.title, 30)));
    counted(earlier.len(), "earlier version") + &title.unwrap_or_default()
}

fn recent_row(page: &Page, entry: &Entry, is_open: bool) -> Vec<Html> {
    let name = shortened(if entry.title.is_empty() { "Untitled" } else { &entry.title }, 60);
    let mut facts = vec![counted(entry.events as usize, "event")];
    facts.extend(entry.is_earlier_version.then(|| counted(entry.messages as usize, "message")));
    facts.extend(entry.is_exercise.then(|| "exercise".to_owned()));
    facts.push(if is_open { "open now".to_owned() } else { age(entry.saved) });
    facts.extend(entry.untouched.then(|| "not edited".to_owned()));
    let key = entry.key.clone();
    let open = page.on(move |editor| {
        if !is_open {
            match with_autosave(|autosave| autosave.restore(&key, now())) {
                Ok(opened) => editor.open(opened),
                Err(error) => editor.complain(error.to_string()),
            }
        }
    });
    let test_id = if entry.is_earlier_version { "version" } else { "recent" };
    let mut row = vec![menu_item(&name, &facts.join(" · "), Some(test_id), open)];
    row.extend((!is_open).then(|| remove_button(page, &entry.key, format!("“{name}”").into())));
    row
}

fn set_aside_row(page: &Page, save: SetAside) -> Vec<Html> {
    let SetAside { key, reason, text } = save;
    let download = page.on(move |editor| save_json(editor, "unreadable save", &text));
    vec![
        menu_item("Download the unreadable save", &reason, Some("set-aside"), download),
        remove_button(page, &key, "the unreadable save".into()),
    ]
}

fn remove_button(page: &Page, key: &str, name: Text) -> Html {
    let (label, page, key) = (format!("Remove {name}"), page.clone(), key.to_owned());
    let remove = move |_| {
        page.update(|_| with_autosave(|autosave| autosave.remove(&key, name.clone(), now())));
        flush(&page);
        focus_soon(".open-bring-back");
    };
    let bin = icon("M5 7h14M10 7V4h4v3M7 7l1 13h8l1-13");
    ButtonBuilder::new(label, remove.into()).class("quiet").showing(bin).into()
}

fn bring_back_button(page: &Page, name: &str) -> ButtonBuilder {
    let bring_back = page.on(|editor| {
        if with_autosave(|autosave| autosave.bring_back()).is_err() {
            editor.complain("There is no room to bring it back. Remove another diagram first.");
        }
        focus_soon(".open-menu .item");
    });
    ButtonBuilder::new(format!("Bring back {name}"), bring_back).class("link open-bring-back")
}

/// For a button that goes away when it is pressed: the keyboard must stay in the menu.
fn focus_soon(selector: &'static str) {
    Timeout::new(0, move || focus(document().query_selector(selector).ok().flatten())).forget();
}

fn age(saved: u64) -> String {
    let minutes = (now().saturating_sub(saved) / 60_000) as usize;
    match minutes {
        0 => "just now".to_owned(),
        1..60 => counted(minutes, "minute") + " ago",
        60..1440 => counted(minutes / 60, "hour") + " ago",
        _ => counted(minutes / 1440, "day") + " ago",
    }
}
