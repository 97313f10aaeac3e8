//! The browser's two stores. Any call on them may throw, even asking for them.

use gloo::utils::window;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::DomException;

use crate::autosave::{NotSaving, Storage};

pub struct Local;

fn local() -> Result<web_sys::Storage, NotSaving> {
    window().local_storage().map_err(reason)?.ok_or(NotSaving::Blocked)
}

fn reason(error: JsValue) -> NotSaving {
    let is_quota = |error: &DomException| error.name() == "QuotaExceededError";
    if error.dyn_ref().is_some_and(is_quota) { NotSaving::Full } else { NotSaving::Blocked }
}

impl Storage for Local {
    fn get(&self, key: &str) -> Result<Option<String>, NotSaving> {
        local()?.get_item(key).map_err(reason)
    }

    fn set(&self, key: &str, value: &str) -> Result<(), NotSaving> {
        local()?.set_item(key, value).map_err(reason)
    }

    fn remove(&self, key: &str) -> Result<(), NotSaving> {
        local()?.remove_item(key).map_err(reason)
    }

    fn keys(&self) -> Result<Vec<String>, NotSaving> {
        let storage = local()?;
        let count = storage.length().map_err(reason)?;
        Ok((0..count).filter_map(|index| storage.key(index).ok()?).collect())
    }
}

/// What this tab noted before it was reloaded.
pub fn recall(key: &str) -> Option<String> {
    window().session_storage().ok()??.get_item(key).ok()?
}

/// Keeps a value in session storage, or removes it. If that fails, no saved work is lost: a reload
/// then starts on the latest save.
pub fn note(key: &str, value: Option<&str>) {
    if let Ok(Some(storage)) = window().session_storage()
        && value.is_none_or(|value| storage.set_item(key, value).is_err())
    {
        let _ = storage.remove_item(key);
    }
}
