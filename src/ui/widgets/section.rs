//! A titled part of the side panel or of a dialog.

use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct SectionProps {
    pub title: Html,
    pub children: Html,
}

#[component]
pub fn Section(SectionProps { title, children }: &SectionProps) -> Html {
    html! {
        <section>
            <h3>{ title.clone() }</h3>
            { children.clone() }
        </section>
    }
}
