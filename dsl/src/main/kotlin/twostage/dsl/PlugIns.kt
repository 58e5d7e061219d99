package twostage.dsl

import java.util.function.DoubleUnaryOperator
import twostage.settings.Kernel
import twostage.settings.Loss
import twostage.settings.Nonlinearity
import twostage.settings.Target
import twostage.settings.Time
import twostage.settings.TutorRule

// Each takes a Java interface, so that the script's own class implements it and the store can
// identify its code.

/** A target from a function of the channel and the time in ms. */
public fun targetOf(duration: Time, channels: Int = 1, curve: Target.Curve): Target =
    Target.of(duration, channels, curve)

/** A target from a table of `time_ms` and a column per channel. */
public fun targetOf(file: java.nio.file.Path): Target = Target.of(file)

/** The rule's first kernel from a function of the delay in ms; it is scaled to unit area. */
public fun kernelOf(shape: DoubleUnaryOperator): Kernel = Kernel.of(shape)

/** A student's activation, or the readout's nonlinearity. */
public fun nonlinearityOf(function: Nonlinearity): Nonlinearity = function

/** A loss from a function of the output and the target. */
public fun lossOf(function: Loss): Loss = function

/** An error tutor with its own memory. [start] is given dt in ms and ends with [eachStep]. */
public fun tutorOf(start: TutorRule.Start): TutorRule = TutorRule.of(start)

/** What a tutor does in each step: from the drive d, it gives x. */
public fun eachStep(step: DoubleUnaryOperator): DoubleUnaryOperator = step
