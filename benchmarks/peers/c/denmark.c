/* Denmark (Palk and others, 2018). Workload "history": RK4 at 12 steps a year, 2007 to 2014.
 * Answers: population, undiagnosed, treated. */
enum { STAGES = 5, SUSCEPTIBLE = 0, UNDIAGNOSED = 1, TREATED = 6, STATES = 11 };
#include "peer.h"

#define PARAMETERS(X) X(c) X(r) X(arrivals) X(alpha) X(n0)
typedef struct { PARAMETERS(AS_FIELD) } Parameters;
static const char *const NAMES[] = {PARAMETERS(AS_NAME)};

static const double PROGRESSION[STAGES] = {6, 0.21, 0.36, 0.44, 0.33};
static const double INFECTIOUSNESS[STAGES] = {1, 0.294, 0.351, 0.351, 0.571};
static const double DIAGNOSIS[STAGES] = {0.128, 0.128, 0.142, 0.219, 0.665};
static const double EXIT = 0.017, TREATED_INFECTIOUSNESS = 0.04, TREATED_PROGRESSION = 0.005;
static const double TRANSMISSION_SCALE = 0.0367, FIRST_TESTING = 0.38;
static const double FIRST_UNDIAGNOSED = 970, FIRST_TREATED = 1542;

typedef struct {
  double transmission, recruits, abroad, arrivals[STAGES];
} Model;

static inline void derivative(void *model, double time, const double *restrict y,
                              double *restrict dy) {
  const Model *m = model;
  const double *undiagnosed = y + UNDIAGNOSED, *treated = y + TREATED;
  double testing = FIRST_TESTING + (1 - FIRST_TESTING) / 7 * (time - 2007);
  double infected = 0, infectious = 0;
  FOR(s, STAGES) {
    infected += undiagnosed[s] + treated[s];
    infectious += INFECTIOUSNESS[s] * (undiagnosed[s] + TREATED_INFECTIOUSNESS * treated[s]);
  }
  double force = m->transmission * infectious / (y[SUSCEPTIBLE] + infected) + m->abroad;
  double inflow = force * y[SUSCEPTIBLE], treated_inflow = 0;
  dy[SUSCEPTIBLE] = m->recruits - EXIT * y[SUSCEPTIBLE] - inflow;
  FOR(s, STAGES) {
    double diagnoses = testing * DIAGNOSIS[s] * undiagnosed[s];
    double slowed = TREATED_PROGRESSION * PROGRESSION[s];
    dy[UNDIAGNOSED + s] =
        m->arrivals[s] - (PROGRESSION[s] + EXIT) * undiagnosed[s] - diagnoses + inflow;
    dy[TREATED + s] = diagnoses - (slowed + EXIT) * treated[s] + treated_inflow;
    inflow = PROGRESSION[s] * undiagnosed[s];
    treated_inflow = slowed * treated[s];
  }
}

static bool history(const double *values, double *answers) {
  const Parameters *p = (const Parameters *)values;
  Model m = {TRANSMISSION_SCALE * p->c, p->r, p->alpha, {0}};
  double steady[STAGES], inflow = 1, total = 0, diagnoses = 0, years = 0, y[STATES];
  FOR(s, STAGES) {
    steady[s] = inflow / (PROGRESSION[s] + DIAGNOSIS[s] + EXIT);
    inflow = steady[s] * PROGRESSION[s];
    total += steady[s];
    diagnoses += DIAGNOSIS[s] * steady[s];
    years += 1 / PROGRESSION[s];
  }
  y[SUSCEPTIBLE] = p->n0 - FIRST_UNDIAGNOSED - FIRST_TREATED;
  FOR(s, STAGES) {
    m.arrivals[s] = p->arrivals * (1 / PROGRESSION[s] / years);
    y[UNDIAGNOSED + s] = FIRST_UNDIAGNOSED * steady[s] / total;
    y[TREATED + s] = FIRST_TREATED * DIAGNOSIS[s] * steady[s] / diagnoses;
  }

  rk4(derivative, &m, y, 2007, 12, 0, 7 * 12);

  double undiagnosed = 0, treated = 0;
  FOR(s, STAGES) undiagnosed += y[UNDIAGNOSED + s], treated += y[TREATED + s];
  answers[0] = y[SUSCEPTIBLE] + undiagnosed + treated;
  answers[1] = undiagnosed;
  answers[2] = treated;
  return true;
}

int main(int argc, char **argv) {
  workload(argc, argv, (const char *[]){"history", NULL});
  race(history, read_sets(argv[1], NAMES, COUNT(NAMES)), 3, atof(argv[3]));
}
