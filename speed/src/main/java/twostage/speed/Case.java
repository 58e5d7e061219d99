package twostage.speed;

import java.util.List;
import twostage.lab.Overrides;
import twostage.lab.Session;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Target;
import twostage.settings.Units;
import twostage.world.Bird;
import twostage.world.BirdPlan;
import twostage.world.Booth;

/** What is timed: one rendition of these settings. */
public enum Case {
  SPIKING("model=spiking"),
  SPIKING_REINFORCEMENT("model=spiking; tutor.rule=reinforcement; tutor.tau=0"),
  SPIKING_NOISE(
      "model=spiking; tutor.rule=reinforcement; tutor.tau=0; noise.penalty=50; student.lesioned=0.1"
          + Case.PROTOCOL),
  SPIKING_PROTOCOL(
      "model=spiking; student.spread=0.1; tutor.spikesPerBurst=3; student.lesioned=0.1"
          + Case.PROTOCOL),
  SPIKING_MAP_NEGATIVE_ALPHA("model=spiking; plasticity.matchedTau=10 ms" + Case.MAP),
  SPIKING_MAP_MATCHED("model=spiking; plasticity.matchedTau=80 ms" + Case.MAP),
  SPIKING_MAP_ALPHA_511("model=spiking; plasticity.matchedTau=20480 ms" + Case.MAP),
  SPIKING_MAP_TUTOR_TOO_FAST(
      "model=spiking; plasticity.matchedTau=20480 ms; tutor.tau=10 ms" + Case.MAP),
  SPIKING_10X_CONDUCTORS("model=spiking; conductor.count=3000"),
  SPIKING_10X_STUDENTS("model=spiking; student.perChannel=400"),
  SPIKING_10X_PROGRAM("model=spiking"),
  SPIKING_PLAIN("model=spiking"),
  RATE("model=rate"),
  RATE_PROTOCOL("model=rate" + Case.PROTOCOL),
  RATE_40_STUDENTS("student.perChannel=40"),
  RATE_MAP_ALPHA_511("plasticity.matchedTau=20480 ms" + Case.MAP),
  RATE_MAP_DIVERGING("plasticity.matchedTau=640 ms; tutor.tau=40 ms" + Case.MAP),
  RATE_MAP_NON_NEGATIVE("plasticity.matchedTau=640 ms; plasticity.nonNegative=true" + Case.MAP),
  RATE_10X_CONDUCTORS("conductor.count=1000"),
  RATE_10X_STUDENTS("student.perChannel=10"),
  RATE_10X_PROGRAM("model=rate"),
  RATE_PLAIN("model=rate");

  private static final String MAP =
      "; program.relaxation=1200 ms; conductor.overhang=50 ms; renditions=1000";

  private static final String PROTOCOL =
      "; window.from=200 ms; window.to=210 ms; feedback.delay=25 ms; feedback.shift=2; stimulus.rate=10 Hz; stimulus.tau=20 ms; conductor.lesioned=0.1";

  final String settings;

  Case(String settings) {
    this.settings = settings;
  }

  static Experiment experiment(String settings) {
    return new Overrides(List.of(settings.split("; ", -1)), false).applyTo(Experiment.rateModel());
  }

  Experiment experiment() {
    Experiment e = experiment(settings);
    return name().endsWith("10X_PROGRAM")
        ? e.with(
            Keys.program.target,
            Target.of(Units.ms(6000), 2, (a, t) -> 40 + 30 * StrictMath.sin(t / 100 + a)))
        : e;
  }

  BirdPlan plan() {
    return Session.check(experiment()).stages().get(0).plan();
  }

  Bird hatch(BirdPlan plan, Booth booth) {
    return plan.hatch(booth, name().endsWith("PLAIN"));
  }
}
