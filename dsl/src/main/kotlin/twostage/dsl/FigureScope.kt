package twostage.dsl

import twostage.InputException
import twostage.figures.Figure

/** The panels of a figure, which fill its rows in order. */
@ExperimentDsl
public class FigureScope internal constructor(private var figure: Figure) {
    /** Panels in a row. */
    public var columns: Int = 2

    /** The figure's width; unless given, 89 mm for one column of panels and 183 mm for more. */
    public var width: Length? = null

    /** What it shows, for the report. */
    public var caption: String = ""

    /** Adds a panel, with a letter or without. */
    public fun panel(letter: String = "", block: PanelScope.() -> Unit) {
        figure = figure.add(letter, PanelScope().apply(block).build())
    }

    internal fun build(): Figure {
        if (figure.isEmpty)
            throw InputException(
                "figure ${figure.name()} has no panel; add one, as in panel { learningCurve(…) }"
            )
        val laidOut = figure.columns(columns).caption(caption.trimIndent().replace('\n', ' '))
        return width?.let { laidOut.width(it.millimetres) } ?: laidOut
    }
}
