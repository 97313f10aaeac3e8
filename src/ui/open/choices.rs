//! The buttons for the diagrams of a text that holds several.

use yew::prelude::*;

use crate::diagram::words::shortened;
use crate::editor::Editor;
use crate::editor::features::choices::Choices;
use crate::ui::Page;
use crate::ui::widgets::Button;

pub fn choices(page: &Page, editor: &Editor) -> Option<Html> {
    let choices = page.feature::<Choices>();
    let (all, open) = choices.offered(editor)?;
    let onchoose = page.act_with(Choices::open);
    Some(html! {
        <div class="notice-choices">
            for (index, choice) in all.iter().enumerate() {
                <Button
                    label={format!("{}. {}", index + 1, shortened(&choice.label, 28))}
                    class="chip"
                    pressed={index == open}
                    test_id="other-diagram"
                    onclick={onchoose.reform(move |_| index)}
                />
            }
        </div>
    })
}
