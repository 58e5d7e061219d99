package twostage.dsl

import twostage.InputException
import twostage.internal.io.ScriptLines
import twostage.settings.Experiment
import twostage.settings.Key

/**
 * Marks the DSL's blocks, so that an inner one cannot reach the settings of an outer by accident.
 */
@DslMarker public annotation class ExperimentDsl

/** An experiment while its block is being read. */
internal class Draft(var experiment: Experiment) {
    private var justRead: Pair<Key<*>, Any>? = null

    operator fun <T : Any> get(key: Key<T>): T = experiment.get(key).also { justRead = key to it }

    fun set(key: Key<*>, value: Any) {
        // In `alpha = alpha` both sides are the setting, whatever the script has called alpha.
        if (justRead?.first == key && justRead?.second == value) {
            throw InputException(
                "$key is set to itself: inside its block that name is the setting. Give your own value another name."
            )
        }
        justRead = null
        experiment = experiment.with(key, value, ScriptLines.here())
    }
}
