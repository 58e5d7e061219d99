package twostage.dsl

import twostage.InputException
import twostage.base.ScriptLines
import twostage.learners.Learner
import twostage.settings.Experiment
import twostage.settings.Key
import twostage.settings.Keys

/**
 * Marks the DSL's blocks, so that an inner one cannot reach the settings of an outer by accident.
 */
@DslMarker public annotation class ExperimentDsl

/** What a word of a setting stands for. It stays the same object, by which the setting knows it. */
internal fun <T : Any> wordOf(key: Key<out T>, word: String): T = key.words().getValue(word)

/** An experiment while its block is being read. */
internal class Draft(var experiment: Experiment) {

    /** What this block has set and not read since, with the lines. */
    private val unread = mutableMapOf<Key<*>, String>()

    operator fun <T : Any> get(key: Key<T>): T {
        val name = key.ownName()
        if (isScriptsOwn(name)) {
            throw InputException(
                "inside its block, $name is the setting $key and not your value of that name. Give your own value another name."
            )
        }
        unread -= key
        return experiment.get(key)
    }

    private fun isScriptsOwn(name: String): Boolean {
        val callers =
            StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).walk { frames ->
                frames.map { it.declaringClass }.toList()
            }
        val script =
            callers
                .flatMap { generateSequence(it) { inner -> inner.enclosingClass } }
                .find(::isScript)
        return script != null && declares(script, name)
    }

    private fun isScript(type: Class<*>): Boolean = type.superclass == ExperimentScript::class.java

    /** A script holds its values, and the scripts that it imports, as fields. */
    private fun declares(script: Class<*>, name: String): Boolean =
        script.declaredFields.any {
            it.name == name || isScript(it.type) && declares(it.type, name)
        }

    fun start(learner: Learner) {
        experiment = experiment.with(Keys.learner, learner, ScriptLines.here())
    }

    fun set(key: Key<*>, value: Any) {

        val place = ScriptLines.here()
        val changed = experiment.with(key, value, place)
        for (earlier in key.sameAs()) {
            val first = unread.remove(earlier)
            if (first != null && changed.find(earlier) != experiment.find(earlier))
                throw InputException(key.setTwice(earlier, first)).at(place)
        }
        unread[key] = place
        experiment = changed
    }
}
