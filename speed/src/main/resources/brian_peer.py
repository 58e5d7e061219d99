"""One rendition of the default spiking network in Brian2: C++ standalone, one thread.

Reads the starting weights and the conductor and tutor spikes from the folder given. For each line of input,
prints the median of five simulation times in ms (code generation and compilation left out), the students'
mean rate and the mean weight afterwards. The readout and the tutor rule are left out, in Brian2's favour.
"""

import sys
from pathlib import Path

import brian2 as b2
import numpy as np
from brian2 import Hz, ms, mV, pA

REPEATS = 5

folder = Path(sys.argv[1])
b2.set_device("cpp_standalone", build_on_run=False)
b2.prefs.devices.cpp_standalone.openmp_threads = 0
b2.prefs.codegen.cpp.extra_compile_args_gcc = ["-w", "-O3", "-ffast-math", "-march=native", "-std=c++11"]
b2.defaultclock.dt = 0.2 * ms

weights = np.loadtxt(folder / "weights.txt")
conductor_count, student_count = weights.shape
rest, threshold, theta = -72.3 * mV, -48.6 * mV, 80 * Hz
tau_ampa, tau_nmda, tau_rate, tau_inhibition = 6.3 * ms, 81.5 * ms, 5 * ms, 20 * ms
alpha, beta, eta = 1, 0, 3e-6 * pA / ms / Hz**2


def replay(name, count):
    neuron, step = np.loadtxt(folder / name, dtype=int).T
    return b2.SpikeGeneratorGroup(count, neuron, step * b2.defaultclock.dt)


conductors = replay("conductors.txt", conductor_count)
tutors = replay("tutors.txt", student_count)

# Whatever depends on one neuron is computed once per neuron, not once per synapse.
traces = b2.NeuronGroup(
    conductor_count,
    """dc/dt = -c / tau_rate : Hz
       du1/dt = (c - u1) / (80*ms) : Hz
       du2/dt = (c - u2) / (40*ms) : Hz
       change : amp*second""",
    method="euler",
)
traces.run_regularly("change = eta * dt * (alpha*u1 - beta*u2)", when="end", order=0)
pool = b2.NeuronGroup(1, "dlevel/dt = -level / tau_inhibition : volt", method="euler")
students = b2.NeuronGroup(
    student_count,
    """dv/dt = (rest - v + 353*Mohm * (ampa + nmda) - inhibition) / (24.5*ms) : volt (unless refractory)
       dampa/dt = -ampa / tau_ampa : amp
       dnmda/dt = -nmda / tau_nmda : amp
       dg/dt = -g / tau_rate : Hz
       inhibition : volt (linked)""",
    threshold="v > threshold",
    reset="v = rest",
    refractory=1.2 * ms,
    method="euler",
)
students.inhibition = b2.linked_var(pool, "level")
students.v = rest
students.g = theta
students.ampa = tau_ampa * 10 * pA * theta
students.nmda = tau_nmda * 90 * pA * theta / (1 + 0.7 / 3.57 * np.exp(-(rest + threshold) / 2 / (16.13 * mV)))

counting = b2.Synapses(conductors, traces, on_pre="c += 1 / tau_rate")
counting.connect(j="i")
teaching = b2.Synapses(
    tutors,
    students,
    on_pre="""g += 1 / tau_rate
              ampa += 10*pA
              nmda += 90*pA / (1 + 0.7 / 3.57 * exp(-v / (16.13*mV)))""",
)
teaching.connect(j="i")
inhibiting = b2.Synapses(students, pool, on_pre="level += 1.8*mV/Hz / student_count / tau_inhibition")
inhibiting.connect()

plastic = b2.Synapses(conductors, students, "w : amp", on_pre="ampa += w")
plastic.connect()
plastic.w = weights.ravel() * pA
plastic.variables.add_reference("change", traces, "change", index="_presynaptic_idx")
plastic.run_regularly("w = clip(w + change * (g_post - theta), 0*pA, 1e9*pA)", when="end", order=1)

spikes = b2.SpikeMonitor(students, record=False)
duration = 1000 * ms
b2.run(duration)

build = str(folder / "build")
b2.device.build(directory=build, run=False, with_output=False)
for _ in sys.stdin:
    times = []
    for _ in range(REPEATS):
        b2.device.run(build, with_output=False, run_args=[])
        times.append(b2.device._last_run_time * 1000)
    print(np.median(times), np.mean(spikes.count[:]) / duration / Hz, np.mean(plastic.w[:]) / pA, flush=True)
