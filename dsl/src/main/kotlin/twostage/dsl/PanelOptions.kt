package twostage.dsl

import kotlin.properties.Delegates
import kotlin.properties.ReadWriteProperty
import twostage.figures.Panel

/** Turns a method of [Panel] into a property, which a block may set before or after its panel. */
internal class PanelOptions {
    private val changes = mutableListOf<(Panel) -> Panel>()

    fun <T> add(initial: T, set: Panel.(T) -> Panel): ReadWriteProperty<Any?, T> {
        var value = initial
        changes += { it.set(value) }
        return Delegates.observable(initial) { _, _, new -> value = new }
    }

    /** One that leaves the panel's own choice until it is set. */
    fun <T : Any> optional(set: Panel.(T) -> Panel): ReadWriteProperty<Any?, T?> =
        add(null) { value -> value?.let { set(it) } ?: this }

    fun applyTo(panel: Panel): Panel = changes.fold(panel) { changed, change -> change(changed) }
}
