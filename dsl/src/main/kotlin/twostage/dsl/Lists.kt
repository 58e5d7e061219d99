package twostage.dsl

import twostage.InputException
import twostage.base.Memory

private const val MOST_VALUES = 10_000_000
private const val BYTES_PER_VALUE = 128.0

/** The values as a list. A range holds any number for free, so they are counted first. */
internal fun <T> Iterable<T>.listed(what: String): List<T> {
    val count = asSequence().take(MOST_VALUES + 1).count()
    if (count > MOST_VALUES)
        throw InputException("$what has too many values; the limit is $MOST_VALUES")
    Memory.require(count * BYTES_PER_VALUE, { "$what, with $count values," }, "Give fewer")
    return toList()
}
