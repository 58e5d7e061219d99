package twostage.dsl

import twostage.settings.Concentration
import twostage.settings.Current
import twostage.settings.Frequency
import twostage.settings.Resistance
import twostage.settings.Time
import twostage.settings.Units
import twostage.settings.Voltage

/** A number in the rate model, a current in the spiking model. Other quantities do not compile. */
public typealias Weight = Comparable<*>

/** A length on the page. */
public class Length internal constructor(internal val millimetres: Double)

/** Milliseconds. */
public val Number.ms: Time
    get() = Units.ms(toDouble())

/** Seconds. */
public val Number.s: Time
    get() = Units.seconds(toDouble())

/** Hertz. */
public val Number.Hz: Frequency
    get() = Units.hz(toDouble())

/** Millivolts. */
public val Number.mV: Voltage
    get() = Units.mV(toDouble())

/** Picoamperes. */
public val Number.pA: Current
    get() = Units.pA(toDouble())

/** Nanoamperes. */
public val Number.nA: Current
    get() = Units.nA(toDouble())

/** Megaohms. */
public val Number.MOhm: Resistance
    get() = Units.megaohms(toDouble())

/** Millimoles per litre. */
public val Number.mM: Concentration
    get() = Units.mM(toDouble())

/** Millimetres. */
public val Number.mm: Length
    get() = Length(toDouble())

public operator fun Time.unaryMinus(): Time = Time(-value)

public operator fun Frequency.unaryMinus(): Frequency = Frequency(-value)

public operator fun Voltage.unaryMinus(): Voltage = Voltage(-value)

public operator fun Current.unaryMinus(): Current = Current(-value)

public operator fun Time.plus(other: Time): Time = Time(value + other.value)

public operator fun Time.minus(other: Time): Time = Time(value - other.value)

public operator fun Time.times(factor: Number): Time = Time(value * factor.toDouble())

public operator fun Time.div(divisor: Number): Time = Time(value / divisor.toDouble())

public operator fun Time.compareTo(other: Time): Int = value.compareTo(other.value)

// Plain settings are Numbers, so that both 7 and 7.0 will do; these allow `beta = alpha - 2`.
public operator fun Number.plus(other: Number): Double = toDouble() + other.toDouble()

public operator fun Number.minus(other: Number): Double = toDouble() - other.toDouble()

public operator fun Number.times(other: Number): Double = toDouble() * other.toDouble()

public operator fun Number.div(other: Number): Double = toDouble() / other.toDouble()

/** [count] times, each twice the one before. */
public fun doublings(from: Time, count: Int): List<Time> = Units.doublings(from, count)

/** [count] numbers, each twice the one before. */
public fun doublings(from: Number, count: Int): List<Double> =
    Units.doublings(from.toDouble(), count)

/** The numbers from [from] to [to], both included, [by] apart. */
public fun steps(from: Number, to: Number, by: Number): List<Double> =
    Units.steps(from.toDouble(), to.toDouble(), by.toDouble())

/** The times from [from] to [to], both included, [by] apart. */
public fun steps(from: Time, to: Time, by: Time): List<Time> =
    steps(from.value, to.value, by.value).map(::Time)

/** [count] evenly spaced numbers, both ends included. */
public fun linspace(from: Number, to: Number, count: Int): List<Double> =
    Units.linspace(from.toDouble(), to.toDouble(), count)

/** [count] evenly spaced times, both ends included. */
public fun linspace(from: Time, to: Time, count: Int): List<Time> =
    linspace(from.value, to.value, count).map(::Time)
