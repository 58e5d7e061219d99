package twostage.internal.circuit.fast;

/** Chooses, once, between vector instructions and their scalar twin. */
final class BestLanes {
  private static final String MODULE = "jdk.incubator.vector";

  static final Lanes LANES =
      Boolean.getBoolean("twostage.scalar") ? new ScalarLanes() : vectorIfPossible();

  private BestLanes() {}

  private static Lanes vectorIfPossible() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // The launcher allows this call. Unlike --add-modules, it prints no incubator warning.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return (Lanes)
          Class.forName("twostage.internal.circuit.fast.VectorLanes")
              .getDeclaredMethod("ifSupported")
              .invoke(null);
    } catch (ReflectiveOperationException | LinkageError e) {
      System.err.println(
          "twostage: the spiking model is faster if Java is started with --add-modules " + MODULE);
      return new ScalarLanes();
    }
  }
}
