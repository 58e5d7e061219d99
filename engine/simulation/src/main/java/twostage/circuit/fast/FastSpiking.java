package twostage.circuit.fast;

import org.jspecify.annotations.Nullable;
import twostage.circuit.conductor.ConductorSpikes;
import twostage.circuit.spec.Circuit;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.CircuitState;
import twostage.circuit.spec.Readout;
import twostage.circuit.student.StartingWeights;
import twostage.circuit.tutor.CreditAssignment;
import twostage.circuit.tutor.ReinforcementTutor;
import twostage.circuit.tutor.SpikingTutor;
import twostage.circuit.tutor.TutorSpikes;
import twostage.internal.numerics.Events;
import twostage.internal.work.Backlog;
import twostage.internal.work.Relay;
import twostage.internal.work.SecondCore;
import twostage.results.Matrix;
import twostage.results.Signal;
import twostage.settings.TutorState;
import twostage.world.BirdState;
import twostage.world.Booth;

/**
 * The spiking model without a weight update per pair and step.
 *
 * <p>A weight acts only when its conductor fires. So it is followed step by step from that
 * conductor's first spike to its last ({@link BurstPlasticity}), and all that happens to it later
 * is added in one go when the rendition ends ({@link TailPlasticity}).
 *
 * <p>Within a rendition, plasticity does not depend on the students, and they depend on it only
 * while conductors fire. After that the two go on apart, and the students only as far as anything
 * hears them. So a {@link SecondCore} can do all the plasticity, and finish it while the next
 * rendition's spikes are drawn.
 *
 * <p>Little more can be gained. A seed keeps its bits, which fixes the order of every sum and draw,
 * and each step waits for the one before, since inhibition couples all students. The usual 80
 * students fill the vector lanes already, so stepping two runs together does not help.
 */
final class FastSpiking implements Circuit.Spiking {
  /**
   * What a run on two cores needs besides: the plasticity's own copy of the tutors' spikes, the
   * tutor's of g, and what a reinforcement tutor has yet to hear.
   */
  private record Shared(
      SecondCore core, Relay relay, Events tutorSpikes, TutorRates rates, Backlog distances) {}

  /** The students hand what the tutor hears to a second core every so many steps. */
  private static final int PUBLISHED_STEPS = 128;

  private final CircuitSpec spec;
  private final Lanes lanes;
  private final int steps;
  private final int studentCount;
  private final boolean active;
  private final double[][] weights;
  private final ConductorSpikes conductor;
  private final TutorSpikes tutorSpikes;
  private final SpikesByConductor trains;
  private final Membranes students;
  private final TutorRates rates;
  private final Booth booth;
  private final Readout readout;
  private final SpikingTutor tutor;

  /** The tutor again, if it learns from reward: that is work enough to give to a second core. */
  private final @Nullable ReinforcementTutor rewarded;

  private final BurstPlasticity bursts;
  private final @Nullable TailPlasticity tails;

  /** Where it suits, it does the work of the readout and the tutor. */
  private final @Nullable DeferredReadout deferred;

  /** How far the students have got, in steps and in the spikes that they receive. */
  private int studentStep;

  private int tutorInput;
  private int conductorInput;

  private @Nullable SecondCore core;
  private @Nullable Shared shared;

  FastSpiking(CircuitSpec spec, Booth booth, Lanes lanes) {
    this.booth = booth;
    this.spec = spec;
    this.lanes = lanes;
    studentCount = spec.layout().students();
    int width = Lanes.width(studentCount);
    steps = spec.clock().steps();
    active = spec.tutorState() == TutorState.ACTIVE;
    weights = StartingWeights.of(spec, width);
    conductor = new ConductorSpikes(spec);
    tutorSpikes = new TutorSpikes(spec);
    trains = new SpikesByConductor(spec.conductors());
    students = new Membranes(spec, lanes);
    rates = new TutorRates(spec, lanes);
    readout = new Readout(spec, booth);
    tutor =
        spec.reinforces()
            ? lanes.reinforcementTutor(spec, width)
            : SpikingTutor.following(spec, CreditAssignment.shared(spec));
    rewarded = active && tutor instanceof ReinforcementTutor learner ? learner : null;
    deferred =
        DeferredReadout.suits(spec)
            ? new DeferredReadout(spec, lanes, tutor.table(), CreditAssignment.shared(spec))
            : null;
    tails =
        TraceExponentials.exist(spec.rule())
            ? new TailPlasticity(spec, lanes, weights, trains, rates)
            : null;
    bursts = new BurstPlasticity(spec, lanes, weights, trains, rates, tails == null);
  }

  @Override
  public void share(SecondCore second) {
    core = second;
  }

  @Override
  public void perform(int rendition, long probe) {
    conductor.draw(rendition, probe);
    // With no conductor spike to wait for, this thread could draw the next ones too early.
    Shared two =
        core != null && tails != null && conductor.spikes.size() > 0 && core.helps()
            ? shared(core)
            : null;
    tutorSpikes.draw(rendition, probe, tutor.table());
    students.reset();
    studentStep = 0;
    tutorInput = 0;
    conductorInput = 0;
    readout.reset();
    join();
    rates.reset(tutorSpikes.followed(tutor.table()));
    if (two != null) {
      two.rates.reset(tutorSpikes.followed(tutor.table()));
    }
    if (active) {
      tutor.reset();
    }
    int conducted =
        conductor.spikes.size() == 0 ? 0 : conductor.spikes.step(conductor.spikes.size() - 1) + 1;
    int together = deferred == null || tails == null ? steps : conducted;
    if (two == null) {
      learn(together, tutorSpikes.spikes, null);
    } else {
      two.tutorSpikes.copy(tutorSpikes.spikes);
      two.relay.reset(conductor.spikes.size());
      two.distances.reset();
      two.core.start(() -> learn(together, two.tutorSpikes, two));
      sing(together, two);
    }
    if (deferred != null) {
      deferred.listen(runStudents(deferred.heard(), rates, null), booth);
    }
  }

  private Shared shared(SecondCore second) {
    if (shared == null) {
      shared =
          new Shared(
              second,
              new Relay(second, weights[0].length),
              new Events(spec.expectedSpikes()),
              new TutorRates(spec, lanes),
              new Backlog(second, steps));
    }
    return shared;
  }

  private void join() {
    if (shared != null) {
      shared.core.join();
    }
  }

  /** A rendition's plasticity; on one core, also its students for some steps. */
  private void learn(int until, Events fromTutors, @Nullable Shared two) {
    Events fromConductors = conductor.spikes;
    trains.sort(fromConductors);
    bursts.reset();
    int watched = tails == null ? steps : tails.plan(fromTutors.size());
    // Past the last of these, the other thread may be drawing the next ones.
    int conductorSpikes = fromConductors.size();
    int c = 0;
    for (int from = 0; from < until; from = rates.done()) {
      int to = rates.advance(fromTutors, until);
      if (two == null) {
        runStudents(to, rates, null);
      } else {
        for (; c < conductorSpikes && fromConductors.step(c) < to; c++) {
          two.relay.put(c, bursts.conductorFires(fromConductors.step(c), fromConductors.index(c)));
        }
        reinforce(two);
      }
      bursts.endBlock();
      if (tails != null) {
        tails.follow(from, fromTutors);
      }
    }
    if (two != null && rewarded != null) {
      for (int tries = 0; two.rates.done() < steps; tries = reinforce(two) ? 0 : tries + 1) {
        two.core.pause(tries);
      }
      two.distances.clear();
    }
    if (tails != null) {
      tails.settle(watched, fromTutors);
    }
  }

  /** Has a reinforcement tutor catch up with the students. Returns whether it was behind. */
  private boolean reinforce(Shared two) {
    TutorRates g = two.rates;
    int before = g.done();
    while (rewarded != null && g.done() < two.distances.written()) {
      int from = g.done();
      int to = g.advance(two.tutorSpikes, two.distances.written());
      for (int n = from; n < to; n++) {
        rewarded.step(n, two.distances.values[n], g.rows, g.row(n));
      }
    }
    return g.done() > before;
  }

  /** The students' side of {@link #learn}. */
  private void sing(int until, Shared two) {
    while (studentStep < until) {
      if (rewarded == null) {
        runStudents(
            deferred == null ? two.rates.advance(tutorSpikes.spikes, until) : until,
            two.rates,
            two);
      } else {
        runStudents(Math.min(until, studentStep + PUBLISHED_STEPS), two.rates, two);
        two.distances.publish(studentStep);
      }
    }
  }

  /** If the tutor is stepped here, g holds these steps. */
  private Events runStudents(int until, TutorRates g, @Nullable Shared two) {
    Events fromTutors = tutorSpikes.spikes;
    Events fromConductors = conductor.spikes;
    int n = studentStep;
    int t = tutorInput;
    int c = conductorInput;
    for (; n < until; n++) {
      students.step(n);
      for (; fromTutors.step(t) == n; t++) {
        students.receiveTutor(fromTutors.index(t));
      }
      for (; fromConductors.step(c) == n; c++) {
        students.receiveConductor(
            two == null ? bursts.conductorFires(n, fromConductors.index(c)) : two.relay.take(c));
      }
      if (deferred == null) {
        readout.step(n, students.drive(n));
        if (two != null && rewarded != null) {
          two.distances.values[n] = booth.distance();
        } else if (active) {
          tutor.step(n, booth, g.rows, g.row(n));
        }
      }
    }
    studentStep = n;
    tutorInput = t;
    conductorInput = c;
    return students.spikes;
  }

  @Override
  public double[][] weights() {
    join();
    return weights;
  }

  @Override
  public Events spikes(Signal whose) {
    return whose == Signal.STUDENT_SPIKES
        ? runStudents(steps, rates, null)
        : whose == Signal.TUTOR_SPIKES ? tutorSpikes.spikes : conductor.spikes;
  }

  @Override
  public Matrix tutorRates() {
    return tutor.table().toMatrix();
  }

  @Override
  public BirdState state(int rendition) {
    return CircuitState.of(rendition, weights(), studentCount).with(tutor.stored());
  }

  @Override
  public void restore(BirdState state) {
    CircuitState.copyWeights(state, weights());
    tutor.restore(state);
  }
}
