package twostage.dsl

import twostage.learners.Brain
import twostage.learners.Learner
import twostage.settings.Experiment
import twostage.settings.Key
import twostage.settings.Learners
import twostage.settings.Time

/** The block of a learner. The script's own class implements it, so the store can read its code. */
public fun interface LearnerRecipe : Learner.Recipe {
    /** Gives a brain its parameters, its state and its two rules. */
    public fun Brain.define()

    override fun build(brain: Brain): Unit = brain.define()
}

/** A learner, with these changes to its defaults. */
public fun learnerModel(learner: Learner, changes: Settings.() -> Unit = {}): Experiment =
    Draft(Experiment.rateModel())
        .also {
            it.start(learner)
            Settings(it).changes()
        }
        .experiment

/** The setting `learner.NAME`, as in `vary(parameter("rate"), …)`. */
public fun parameter(name: String): Key<Any> = Learners.parameter(name)

/** Declares a parameter that is a time, and returns its value in ms. */
public fun Brain.parameter(name: String, standard: Time, meaning: String = ""): Double =
    parameter(name, standard.value, "ms", meaning)

/** Declares a parameter with a unit, and returns its value. */
public fun Brain.parameter(name: String, standard: Number, unit: String): Double =
    parameter(name, standard, unit, "")
