//! The kinds of question, the difficulty and the seed of an exercise.

use yew::prelude::*;

use crate::practice::{Difficulty, Kind};
use crate::ui::widgets::{Button, Field, Labelled, Section};

#[derive(PartialEq, Properties)]
pub struct OptionsProps {
    pub kinds: Vec<Kind>,
    pub difficulty: Difficulty,
    pub seed: AttrValue,
    /// Whether an exercise is open. It keeps its difficulty and its seed.
    pub is_under_way: bool,
    /// Whether somebody else set the open exercise. It then keeps its kinds of question too.
    pub is_set_by_another: bool,
    pub onkind: Callback<Kind>,
    pub ondifficulty: Callback<Difficulty>,
    pub onseed: Callback<String>,
}

#[component]
pub fn Options(props: &OptionsProps) -> Html {
    let (topics, mixable): (Vec<Kind>, Vec<Kind>) =
        Kind::ALL.into_iter().partition(|kind| kind.stands_alone());
    let kinds_title =
        if props.is_set_by_another { "In the next exercise, ask for" } else { "Ask for" };
    let difficulty_title = if props.is_under_way { "The next exercise" } else { "Difficulty" };
    html! {
        <>
            <Section title={kinds_title}>{ kind_chips(props, mixable) }</Section>
            <Section title="Or one topic, on a diagram made for it">
                { kind_chips(props, topics) }
            </Section>
            <Section title={difficulty_title}>
                <div class="buttons">
                    for difficulty in Difficulty::ALL {
                        <Button
                            label={difficulty.label()}
                            class="chip"
                            pressed={difficulty == props.difficulty}
                            onclick={props.ondifficulty.reform(move |_| difficulty)}
                        />
                    }
                </div>
                <Labelled label="Seed">
                    <Field value={&props.seed} placeholder="Any" oncommit={&props.onseed} />
                </Labelled>
            </Section>
        </>
    }
}

fn kind_chips(props: &OptionsProps, kinds: Vec<Kind>) -> Html {
    html! {
        <div class="buttons">
            for kind in kinds {
                <Button
                    label={kind.label()}
                    class="chip"
                    pressed={props.kinds.contains(&kind)}
                    onclick={props.onkind.reform(move |_| kind)}
                />
            }
        </div>
    }
}
