//! Keeps the user's corrections in the browser, so that a program's next run reads the same way.

use yew::prelude::*;

use crate::autosave::Storage;
use crate::editor::features::printed::Outputs;
use crate::ui::Page;
use crate::ui::autosave::Local;

const KEY: &str = "lightcone.corrections";

/// Asked before each opening, since another tab may have added some.
pub fn recall(outputs: &mut Outputs) {
    let stored = Local.get(KEY).ok().flatten().and_then(|text| serde_json::from_str(&text).ok());
    stored.into_iter().for_each(|corrections| outputs.recall(corrections));
}

#[component]
pub fn KeepCorrections(page: &Page) -> Html {
    let is_first = use_mut_ref(|| true);
    let (corrections, page) = (page.feature::<Outputs>().corrections().to_vec(), page.clone());
    use_effect_with(corrections, move |corrections| {
        if is_first.replace(false) {
            return page.update_feature_if(|outputs: &mut Outputs, _| {
                recall(outputs);
                !outputs.corrections().is_empty()
            });
        }
        // Where nothing can be stored, the top bar already says so.
        _ = serde_json::to_string(corrections).map(|text| Local.set(KEY, &text));
    });
    Html::default()
}
