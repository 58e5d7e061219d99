package twostage.dsl

import twostage.InputException
import twostage.base.Memory
import twostage.results.Renditions

private const val MOST_VALUES = 10_000_000
private const val BYTES_PER_VALUE = 128.0

/** The values as a list. A range holds any number for free, so they are counted first. */
internal fun <T> Iterable<T>.listed(what: String): List<T> {
    if (this is IntProgression && Renditions.isFromEnd(first) != Renditions.isFromEnd(last))
        throw InputException(
            "$what run from ${Renditions.name(first)} to ${Renditions.name(last)}; count both ends from 0, as in 50..249, or both from the end, as in last - 9..last"
        )
    val count = asSequence().take(MOST_VALUES + 1).count()
    if (count > MOST_VALUES)
        throw InputException("$what has too many values; the limit is $MOST_VALUES")
    Memory.require(count * BYTES_PER_VALUE, { "$what, with $count values," }, "Give fewer")
    return toList()
}
