/* A model made for the benchmarks: two sexes, two risk levels and single years of age from 15 to
 * 64, by ten compartments. Workload "history": RK4 at 8 steps a year, 1990 to 2020.
 * Answers: prevalence, population. */
enum { ACUTE, CHRONIC, LATE, STAGES };
enum { SUSCEPTIBLE, UNDIAGNOSED, DIAGNOSED = 4, ON_ART = 7, COMPARTMENTS = 10 };
/* A compartment is a row of strata, GROUPS (sex * 2 + risk) for each age. It starts with a block of
 * empty cells, so that the youngest have someone younger to read. */
enum { AGES = 50, GROUPS = 4, LANES = 8, ROW = LANES + AGES * GROUPS };
enum { STATES = COMPARTMENTS * ROW };
#include "peer.h"

#define PARAMETERS(X) X(testing) X(art_start) X(art_stop) X(partners_high) X(risk_per_partner)
typedef struct { PARAMETERS(AS_FIELD) } Parameters;
static const char *const NAMES[] = {PARAMETERS(AS_NAME)};

static const double SHARE[GROUPS] = {0.45, 0.05, 0.45, 0.05};
static const double PROGRESSION[STAGES] = {4, 0.125, 0.5}, INFECTIOUSNESS[STAGES] = {10, 1, 3};
static const double ENTRY = 0.03, EXIT = 0.01, PARTNERS_LOW = 1.5, ART_INFECTIOUSNESS = 0.05;

static void derivative(void *model, double time, const double *restrict state,
                       double *restrict rate) {
  (void)time;
  const Parameters p = *(const Parameters *)model;
  const double(*y)[ROW] = (const double(*)[ROW])state;
  double(*dy)[ROW] = (double(*)[ROW])rate;

  ALIGNED double size[LANES] = {0}, infectious[LANES] = {0}, force[LANES];
  for (int block = LANES; block < ROW; block += LANES) {
    FOR_LANES(lane, LANES) {
      int n = block + lane;
      double people = y[SUSCEPTIBLE][n], weighted = 0;
      FOR(s, STAGES) {
        double untreated = y[UNDIAGNOSED + s][n] + y[DIAGNOSED + s][n], treated = y[ON_ART + s][n];
        people += untreated + treated;
        weighted += INFECTIOUSNESS[s] * (untreated + ART_INFECTIOUSNESS * treated);
      }
      size[lane] += people;
      infectious[lane] += weighted;
    }
  }

  /* A stratum's size cancels between its share of partnerships and its prevalence. */
  const double partners[2] = {PARTNERS_LOW, p.partners_high};
  double offered[2] = {0}, risky[2] = {0}, population = 0;
  FOR(lane, LANES) {
    int sex = lane / 2 % 2;
    offered[sex] += partners[lane % 2] * size[lane];
    risky[sex] += partners[lane % 2] * infectious[lane];
    population += size[lane];
  }
  FOR(lane, LANES) {
    int other = 1 - lane / 2 % 2;
    force[lane] = partners[lane % 2] * p.risk_per_partner * (risky[other] / offered[other]);
  }

  const double leaving = 1 + EXIT; /* ageing and exit */
  for (int block = LANES; block < ROW; block += LANES) {
    FOR_LANES(lane, LANES) {
      int n = block + lane, younger = n - GROUPS;
      double into_undiagnosed = force[lane] * y[SUSCEPTIBLE][n], into_diagnosed = 0;
      dy[SUSCEPTIBLE][n] = y[SUSCEPTIBLE][younger] - leaving * y[SUSCEPTIBLE][n] - into_undiagnosed;
      FOR(s, STAGES) {
        const double *u = y[UNDIAGNOSED + s], *d = y[DIAGNOSED + s], *a = y[ON_ART + s];
        double out = leaving + PROGRESSION[s];
        dy[UNDIAGNOSED + s][n] = u[younger] + into_undiagnosed - (out + p.testing) * u[n];
        dy[DIAGNOSED + s][n] = d[younger] + into_diagnosed + p.testing * u[n] + p.art_stop * a[n] -
                               (out + p.art_start) * d[n];
        dy[ON_ART + s][n] = a[younger] + p.art_start * d[n] - (leaving + p.art_stop) * a[n];
        into_undiagnosed = PROGRESSION[s] * u[n];
        into_diagnosed = PROGRESSION[s] * d[n];
      }
    }
  }
  FOR(g, GROUPS) dy[SUSCEPTIBLE][LANES + g] += ENTRY * SHARE[g] * population;
}

static bool history(const double *values, double *answers) {
  Parameters p = *(const Parameters *)values;
  ALIGNED double y[STATES] = {0};
  for (int n = LANES; n < ROW; n++) {
    double people = 1e6 / AGES * SHARE[n % GROUPS];
    y[SUSCEPTIBLE * ROW + n] = 0.99 * people;
    y[(UNDIAGNOSED + CHRONIC) * ROW + n] = 0.01 * people;
  }

  rk4(derivative, &p, y, 1990, 8, 0, 30 * 8);

  double susceptible = 0, infected = 0;
  FOR(n, ROW) susceptible += y[n];
  for (int n = ROW; n < STATES; n++) infected += y[n];
  answers[0] = infected / (susceptible + infected);
  answers[1] = susceptible + infected;
  return true;
}

int main(int argc, char **argv) {
  workload(argc, argv, (const char *[]){"history", NULL});
  race(history, read_sets(argv[1], NAMES, COUNT(NAMES)), 2, atof(argv[3]));
}
