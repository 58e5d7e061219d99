package twostage.dsl

import twostage.learners.Brain
import twostage.learners.Filter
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

/** Gives an inherited time another default. */
public fun Brain.changeDefault(name: String, standard: Time): Unit =
    changeDefault(name, standard.value)

/** Declares a parameter that is a time, and returns the filter with that τ. */
public fun Brain.filter(name: String, standard: Time): Filter {
    parameter(name, standard)
    return Filter(this, name)
}

/** Adds a number to each of an array's, in place. */
public fun DoubleArray.add(number: Number) {
    val value = number.toDouble()
    for (k in indices) this[k] += value
}

/** Adds another array of the same length, times a factor, in place. */
public fun DoubleArray.add(other: DoubleArray, times: Double = 1.0) {
    require(other.size == size) { "an array of ${other.size} numbers is added to one of $size" }
    for (k in indices) this[k] += times * other[k]
}

/** Multiplies each of an array's numbers, in place. */
public fun DoubleArray.scale(factor: Number) {
    val value = factor.toDouble()
    for (k in indices) this[k] *= value
}
