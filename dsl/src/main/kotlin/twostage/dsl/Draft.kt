package twostage.dsl

import twostage.InputException
import twostage.base.ScriptLines
import twostage.internal.hints.ineffective.IneffectiveSettings
import twostage.learners.Learner
import twostage.settings.Experiment
import twostage.settings.Key
import twostage.settings.Keys

/**
 * Marks the DSL's blocks, so that an inner one cannot reach the settings of an outer by accident.
 */
@DslMarker public annotation class ExperimentDsl

/** An experiment while its block is being read. */
internal class Draft(var experiment: Experiment) {
    private var justRead: Pair<Key<*>, Any>? = null

    /** What this block has set and not read since, with the lines. */
    private val unread = mutableMapOf<Key<*>, String>()

    operator fun <T : Any> get(key: Key<T>): T =
        experiment.get(key).also {
            justRead = key to it
            unread -= key
        }

    fun start(learner: Learner) {
        experiment = experiment.with(Keys.learner, learner, ScriptLines.here())
    }

    fun set(key: Key<*>, value: Any) {
        // In `alpha = alpha` both sides are the setting, whatever the script has called alpha.
        if (justRead?.first == key && justRead?.second == value) {
            throw InputException(
                "$key is set to itself: inside its block that name is the setting. Give your own value another name."
            )
        }
        justRead = null
        val place = ScriptLines.here()
        val changed = experiment.with(key, value, place)
        for (earlier in IneffectiveSettings.sameAs(key)) {
            val first = unread.remove(earlier)
            if (first != null && changed.find(earlier) != experiment.find(earlier))
                throw InputException(IneffectiveSettings.setTwice(key, earlier, first)).at(place)
        }
        unread[key] = place
        experiment = changed
    }
}
