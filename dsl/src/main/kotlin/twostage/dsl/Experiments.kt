package twostage.dsl

import twostage.InputException
import twostage.base.ScriptLines
import twostage.settings.Experiment
import twostage.settings.Key
import twostage.settings.Sweep

/** The rate model, with these changes to its defaults. */
public fun rateModel(changes: Settings.() -> Unit = {}): Experiment =
    Experiment.rateModel().with(changes)

/** The spiking model, with these changes to its defaults. */
public fun spikingModel(changes: Settings.() -> Unit = {}): Experiment =
    Experiment.spikingModel().with(changes)

/** A copy with these changes. */
public fun Experiment.with(changes: Settings.() -> Unit): Experiment =
    Draft(this).also { Settings(it).changes() }.experiment

/** The same axes around a base with these changes. */
public fun Sweep.with(changes: Settings.() -> Unit): Sweep = changed { it.with(changes) }

/** A copy that goes on for another phase. The changes hold from then on. */
public fun Experiment.then(
    name: String,
    renditions: Int,
    changes: Settings.() -> Unit = {},
): Experiment = followedBy(name, renditions) { it.with(changes) }

/**
 * A copy that is tested before every [every] renditions and after the last, in [repeats] extra
 * renditions with these changes. They leave no trace.
 */
public fun Experiment.probed(
    name: String,
    every: Int,
    repeats: Int = 1,
    changes: Settings.() -> Unit = {},
): Experiment = probedBy(name, every, repeats) { it.with(changes) }

/** The same, with the first test before the rendition [from]. */
public fun Experiment.probed(
    name: String,
    every: Int,
    repeats: Int = 1,
    from: Int,
    changes: Settings.() -> Unit = {},
): Experiment = probed(name, every, repeats, changes).with("probe.$name.from", from.toString())

/** A copy that goes on for a phase of some days. The changes hold from then on. */
public fun Experiment.thenDays(
    name: String,
    days: Number,
    changes: Settings.() -> Unit = {},
): Experiment = followedByDays(name, days.toDouble()) { it.with(changes) }

/** The experiment, repeated with [count] seeds. */
@Suppress("EXTENSION_SHADOWED_BY_MEMBER") // Only this one lets a script name the argument.
public fun Experiment.seeds(count: Int): Sweep = Sweep.of(this).seeds(count)

/** Many variations of [base]. */
public fun sweep(base: Experiment, axes: SweepScope.() -> Unit): Sweep =
    SweepScope(Sweep.of(base)).apply(axes).sweep

/** Whole experiments with names, as the first dimension of a sweep. */
public fun sweep(
    vararg conditions: Pair<String, Experiment>,
    axes: SweepScope.() -> Unit = {},
): Sweep {
    val first =
        conditions.firstOrNull()
            ?: throw InputException("a sweep needs an experiment, as in sweep(learner) { … }")
    val named =
        conditions.drop(1).fold(Sweep.of(first.first, first.second)) { sweep, (name, next) ->
            sweep.or(name, next)
        }
    return SweepScope(named).apply(axes).sweep
}

/** The axes of a sweep. */
@ExperimentDsl
public class SweepScope internal constructor(internal var sweep: Sweep) {
    /** How many seeds each cell is repeated with. */
    public var seeds: Int
        get() = sweep.seedCount()
        set(count) {
            sweep = sweep.seeds(count)
        }

    /** Adds a dimension to the grid. */
    public fun <T : Any> vary(key: Key<T>, values: Iterable<T>): Unit = add(0, key, values)

    /** Adds a dimension of numbers to the grid. */
    @JvmName("varyNumbers")
    public fun vary(key: Key<out Number>, values: Iterable<Number>): Unit = add(0, key, values)

    /** Adds a setting that moves in step with the last one varied. */
    public fun <T : Any> zip(key: Key<T>, values: Iterable<T>): Unit = add(-1, key, values)

    /** Adds a number that moves in step with the last setting varied. */
    @JvmName("zipNumbers")
    public fun zip(key: Key<out Number>, values: Iterable<Number>): Unit = add(-1, key, values)

    private fun add(shift: Int, key: Key<*>, values: Iterable<Any>) {
        sweep =
            sweep.with(
                Sweep.Axis(
                    sweep.shape().size + shift,
                    key,
                    values.listed(key.name()),
                    ScriptLines.here(),
                )
            )
    }
}
