/* Peru (Dimitrov and others, 2019). Workloads:
 *   history      RK4 at 16 steps a year, 2004 to 2012.
 *                Answers: prevalence, diagnosed, in_care, on_art, suppressed_of_art.
 *   projection   RK4 at 24 steps a year, 2004 to 2038, reach50. Answers: prevalence, cum_infections.
 *   calibration  The two-stage filter, until 200 sets are accepted. It reads no sets.
 *                Answers: the 24 parameters. */
enum { AGES = 3, RISKS = 2, ROLES = 3, GROUPS = AGES * RISKS, STAGES = 5, AIDS = 4 };
/* The first stage of each state of care. Nobody is suppressed while acute, so SUPPRESSED + 0 is
 * not a compartment. */
enum { SUSCEPTIBLE, UNDIAGNOSED, DIAGNOSED = 6, IN_CARE = 11, ON_ART = 16, SUPPRESSED = 20 };
/* The state is [age][compartment][lane], then the infections so far. A lane is risk * 4 + role;
 * lanes 3 and 7 are empty. A group is age * 2 + risk. */
enum { COMPARTMENTS = 25, HALF = 4, LANES = 8, INFECTIONS = AGES * COMPARTMENTS * LANES };
enum { STATES = INFECTIONS + LANES };
/* Acute, chronic and AIDS, untreated and then on ART: those of a kind are equally infectious. */
enum { KINDS = 6 };
#include "peer.h"

#define PARAMETERS(X)                                                                              \
  X(diagnosis_aids) X(diagnosis_overall) X(linkage) X(linkage_aids) X(art_start) X(suppression)    \
  X(suppression_aids) X(care_dropout) X(art_dropout) X(suppression_loss) X(art_slowdown)           \
  X(partner_factor_high) X(partner_factor_low) X(acts_low_low) X(acts_mixed) X(acts_high_high)     \
  X(condom_efficacy) X(beta) X(receptive_risk) X(unsuppressed_efficacy) X(initial_prevalence)      \
  X(initial_diagnosed) X(initial_diagnosed_aids) X(initial_in_care)
typedef struct { PARAMETERS(AS_FIELD) } Parameters;
static const char *const NAMES[] = {PARAMETERS(AS_NAME)};

static const double AGE_SHARE[AGES] = {0.285714, 0.285714, 0.428572};
static const double RISK_SHARE[AGES][RISKS] = {{0.449, 0.551}, {0.389, 0.611}, {0.443, 0.557}};
static const double ROLE_SHARE[HALF] = {0.368, 0.303, 0.329, 0};
static const double AGEING[AGES] = {0.1, 0.1, 1.0 / 15}, DEATH[AGES] = {0.002, 0.002, 0.003};
static const double PARTNERS[GROUPS] = {1.45, 56, 1.29, 57.9, 1.65, 51.1};
static const double DURATION[STAGES] = {0.25, 1.12, 3.7, 4.2, 2.95}, TOTAL_DURATION = 12.22;
static const double HIV_DEATH[STAGES] = {0, 0.0032, 0.0039, 0.009, 0};
static const int ELIGIBLE_FROM[STAGES] = {2004, 2018, 2015, 2012, 2004};
static const double INFECTIOUSNESS[3] = {26, 1, 3}, ACTIVITY[3] = {1, 1, 0.75};
static const double RECEPTIVE_SHARE[ROLES][ROLES] = {{0.5, 0, 0}, {1, 0.5, 1}, {1, 0, 0.5}};
static const double RECRUITMENT = 0.0443, CONDOM_USE = 0.5, ACUTE_CARE = 25;
static const double ROLE_A = 0.18, ROLE_B = 0.08, ROLE_C = 0.890942249240122;
static const double REPORTED_MIXING[GROUPS][GROUPS] = {
    {0.23, 0.34, 0.08, 0.12, 0.10, 0.13}, {0.15, 0.40, 0.04, 0.11, 0.07, 0.23},
    {0.14, 0.12, 0.23, 0.23, 0.15, 0.12}, {0.09, 0.18, 0.11, 0.35, 0.07, 0.20},
    {0.13, 0.11, 0.00, 0.00, 0.35, 0.40}, {0.09, 0.25, 0.00, 0.00, 0.17, 0.48}};

typedef struct {
  /* Risk per partnership, by the partner's risk, role and kind, then the susceptible's lane. */
  ALIGNED double risk[RISKS][ROLES][KINDS][LANES];
  ALIGNED double recruits[LANES], ageing_in[AGES][LANES];
  double partners[GROUPS], outflow[AGES][COMPARTMENTS];
  double diagnosis[STAGES], linkage[STAGES], art_start[STAGES], suppression[STAGES];
  double slowed[STAGES], care_dropout, art_dropout, rebound;
  bool roles_balance; /* at the latest evaluation */
} Model;

typedef double Cohort[COMPARTMENTS][LANES];

/* Chance of a partner's role, by that role and one's own lane. False if a chance is negative. */
static inline bool balance_roles(const double size[ROLES], double mixing[ROLES][LANES]) {
  double x = (1 - ROLE_A - ROLE_B) * size[0] / size[1], y = ROLE_B * size[0] / size[2];
  double z = (1 - y - ROLE_C) * size[2] / size[1];
  const double chance[ROLES][HALF] = {
      {ROLE_A, x, y}, {1 - ROLE_A - ROLE_B, 1 - x - z, 1 - y - ROLE_C}, {ROLE_B, z, ROLE_C}};
  FOR(role, ROLES) FOR(n, LANES) mixing[role][n] = chance[role][n % HALF];
  return z >= 0 && 1 - x - z >= 0;
}

/* Partners a year that someone of group g has in group h. */
static inline void balance_groups(const Model *m, const double size[GROUPS],
                                  double partners[GROUPS][GROUPS]) {
  double supply[GROUPS], per_head[GROUPS];
  FOR(g, GROUPS) {
    supply[g] = m->partners[g] * size[g];
    per_head[g] = 1 / size[g];
    partners[g][g] = m->partners[g];
  }
#pragma GCC unroll 6
  FOR(g, GROUPS) FOR(h, g) {
    double ours = supply[g] * REPORTED_MIXING[g][h], theirs = supply[h] * REPORTED_MIXING[h][g];
    double formed = ours < theirs ? ours : theirs;
    partners[g][g] -= partners[g][h] = formed * per_head[g];
    partners[h][h] -= partners[h][g] = formed * per_head[h];
  }
}

/* Returns the size of the population. */
static inline double force_of_infection(Model *restrict m, const Cohort *restrict y,
                                        double force[restrict AGES][LANES]) {
  ALIGNED double size[AGES][LANES], share[AGES][KINDS][LANES];
  FOR(age, AGES) FOR_LANES(n, LANES) {
    double untreated[STAGES], treated[STAGES], people = y[age][SUSCEPTIBLE][n];
    FOR(s, STAGES) {
      untreated[s] = y[age][UNDIAGNOSED + s][n] + y[age][DIAGNOSED + s][n] + y[age][IN_CARE + s][n];
      treated[s] = y[age][ON_ART + s][n];
      people += untreated[s] + treated[s] + (s ? y[age][SUPPRESSED + s][n] : 0);
    }
    double per_head = 1 / (people + 1e-300); /* empty lanes */
    size[age][n] = people;
    share[age][0][n] = per_head * untreated[0];
    share[age][1][n] = per_head * (untreated[1] + untreated[2] + untreated[3]);
    share[age][2][n] = per_head * untreated[AIDS];
    share[age][3][n] = per_head * treated[0];
    share[age][4][n] = per_head * (treated[1] + treated[2] + treated[3]);
    share[age][5][n] = per_head * treated[AIDS];
  }

  double group_size[GROUPS] = {0}, role_size[ROLES] = {0}, partners[GROUPS][GROUPS];
  FOR(g, GROUPS) FOR(role, ROLES) {
    group_size[g] += size[g / 2][g % 2 * HALF + role];
    role_size[role] += size[g / 2][g % 2 * HALF + role];
  }
  ALIGNED double role_mixing[ROLES][LANES], per_partner[GROUPS][LANES];
  m->roles_balance = balance_roles(role_size, role_mixing);
  balance_groups(m, group_size, partners);

  FOR(age, AGES) FOR(risk, RISKS) FOR_LANES(n, LANES) {
    double sum = 0;
    FOR(role, ROLES) {
      double chance = 0;
      FOR(k, KINDS) chance += m->risk[risk][role][k][n] * share[age][k][risk * HALF + role];
      sum += role_mixing[role][n] * chance;
    }
    per_partner[age * 2 + risk][n] = sum;
  }
  FOR(age, AGES) FOR_LANES(n, LANES) {
    double low = 0, high = 0;
    FOR(h, GROUPS) {
      low += partners[age * 2][h] * per_partner[h][n];
      high += partners[age * 2 + 1][h] * per_partner[h][n];
    }
    force[age][n] = n < HALF ? low : high;
  }
  return role_size[0] + role_size[1] + role_size[2];
}

/* Every flow of one age group but recruitment and ageing into it. */
static inline void cascade(const Model *restrict m, const double *restrict outflow,
                           const double *restrict force, const Cohort y, double dy[restrict][LANES]) {
  FOR_LANES(n, LANES) {
    dy[SUSCEPTIBLE][n] = -(force[n] + outflow[SUSCEPTIBLE]) * y[SUSCEPTIBLE][n];
#pragma GCC unroll 5
    FOR(s, STAGES) {
      int i = UNDIAGNOSED + s, d = DIAGNOSED + s, e = IN_CARE + s, u = ON_ART + s, t = SUPPRESSED + s;
      double di = -outflow[i] * y[i][n];
      double dd = m->diagnosis[s] * y[i][n] - outflow[d] * y[d][n];
      double de = m->linkage[s] * y[d][n] - outflow[e] * y[e][n];
      double du = m->art_start[s] * y[e][n] - outflow[u] * y[u][n];
      if (s == 0) {
        di += force[n] * y[SUSCEPTIBLE][n];
      } else {
        double progression = 1 / DURATION[s - 1];
        di += progression * y[i - 1][n];
        dd += progression * y[d - 1][n] + m->care_dropout * y[e][n];
        de += progression * y[e - 1][n] + m->art_dropout * y[u][n];
        du += m->slowed[s - 1] * y[u - 1][n] + m->rebound * y[t][n];
        double suppressing = s == 1 ? y[u - 1][n] + y[u][n] : y[u][n];
        dy[t][n] = m->suppression[s] * suppressing - outflow[t] * y[t][n];
      }
      dy[i][n] = di, dy[d][n] = dd, dy[e][n] = de, dy[u][n] = du;
    }
  }
}

static void derivative(void *restrict model, double time, const double *restrict state,
                       double *restrict rate) {
  (void)time;
  Model *m = model;
  const Cohort *y = (const Cohort *)state;
  Cohort *dy = (Cohort *)rate;
  ALIGNED double force[AGES][LANES];
  double population = force_of_infection(m, y, force);
  FOR(age, AGES) cascade(m, m->outflow[age], force[age], y[age], dy[age]);
  FOR_LANES(n, LANES) {
    double infections = 0;
    FOR(age, AGES) infections += force[age][n] * y[age][SUSCEPTIBLE][n];
    rate[INFECTIONS + n] = infections;
    dy[0][SUSCEPTIBLE][n] += m->recruits[n] * population;
  }
  /* Those who age draw their risk afresh. Lane n ^ HALF is the same role at the other risk. */
  for (int age = 1; age < AGES; age++)
    FOR(c, COMPARTMENTS) FOR(n, LANES)
      dy[age][c][n] += m->ageing_in[age][n] * (y[age - 1][c][n] + y[age - 1][c][n ^ HALF]);
}

static double chronic_diagnosis(const Parameters *p) {
  return (p->diagnosis_overall * TOTAL_DURATION - DURATION[AIDS] * p->diagnosis_aids) /
         (DURATION[1] + DURATION[2] + DURATION[3]);
}

static void set_rates(Model *m, const Parameters *p, int year, double reach) {
  m->care_dropout = p->care_dropout, m->art_dropout = p->art_dropout;
  m->rebound = p->suppression_loss;
  FOR(s, STAGES) {
    m->diagnosis[s] = s == AIDS ? p->diagnosis_aids : chronic_diagnosis(p);
    m->linkage[s] = s == AIDS ? p->linkage_aids : p->linkage;
    m->art_start[s] = year >= ELIGIBLE_FROM[s] ? p->art_start : 0;
    m->suppression[s] = s == AIDS ? p->suppression_aids : p->suppression;
    m->slowed[s] = 1 / (DURATION[s] * p->art_slowdown);
  }
  m->diagnosis[0] = year >= 2018 ? reach / DURATION[0] : 0;
  m->linkage[0] = m->art_start[0] = ACUTE_CARE;
  FOR(age, AGES) {
    double *out = m->outflow[age], leaving = out[SUSCEPTIBLE] = AGEING[age] + DEATH[age];
    FOR(s, STAGES) {
      double ill = leaving + HIV_DEATH[s], untreated = ill + 1 / DURATION[s];
      out[UNDIAGNOSED + s] = untreated + m->diagnosis[s];
      out[DIAGNOSED + s] = untreated + m->linkage[s];
      out[IN_CARE + s] = untreated + m->art_start[s] + (s ? m->care_dropout : 0);
      out[ON_ART + s] = ill + m->slowed[s] + m->suppression[s] + (s ? m->art_dropout : 0);
      if (s) out[SUPPRESSED + s] = leaving + m->rebound;
    }
  }
}

static void set_behaviour(Model *m, const Parameters *p) {
  const double acts[3] = {p->acts_low_low, p->acts_mixed, p->acts_high_high};
  FOR(k, KINDS) {
    double escape[2]; /* logarithm per act, insertive and receptive */
    FOR(side, 2) {
      double chance = p->beta * INFECTIOUSNESS[k % 3] * (k < 3 ? 1 : 1 - p->unsuppressed_efficacy) *
                      (side ? p->receptive_risk : 1);
      escape[side] = CONDOM_USE * log(1 - (1 - p->condom_efficacy) * chance) +
                     (1 - CONDOM_USE) * log(1 - chance);
    }
    FOR(risk, RISKS) FOR(role, ROLES) FOR(own_risk, RISKS) FOR(own_role, ROLES) {
      double receptive = RECEPTIVE_SHARE[own_role][role];
      double per_act = (1 - receptive) * escape[0] + receptive * escape[1];
      m->risk[risk][role][k][own_risk * HALF + own_role] =
          1 - exp(acts[risk + own_risk] * ACTIVITY[k % 3] * per_act);
    }
  }
  FOR(g, GROUPS) m->partners[g] = PARTNERS[g] * (g % 2 ? p->partner_factor_high : p->partner_factor_low);
  FOR(n, LANES) {
    m->recruits[n] = RECRUITMENT * RISK_SHARE[0][n / HALF] * ROLE_SHARE[n % HALF];
    FOR(age, AGES - 1) m->ageing_in[age + 1][n] = AGEING[age] * RISK_SHARE[age + 1][n / HALF];
  }
}

static void set_initial_state(Cohort *y, const Parameters *p) {
  FOR(age, AGES) FOR(n, LANES) {
    double people = 400000 * AGE_SHARE[age] * RISK_SHARE[age][n / HALF] * ROLE_SHARE[n % HALF];
    y[age][SUSCEPTIBLE][n] = people * (1 - p->initial_prevalence);
    FOR(s, STAGES) {
      double infected = people * p->initial_prevalence * (DURATION[s] / TOTAL_DURATION);
      double known = s == 0 ? 0 : s == AIDS ? p->initial_diagnosed_aids : p->initial_diagnosed;
      y[age][UNDIAGNOSED + s][n] = infected * (1 - known);
      y[age][DIAGNOSED + s][n] = infected * known * (1 - p->initial_in_care);
      y[age][IN_CARE + s][n] = infected * known * p->initial_in_care;
    }
  }
}

/* Outputs are the five answers of the history, then infections so far. False if the run is invalid. */
static bool simulate(const double *values, int steps, int end, double reach, double outputs[6]) {
  const Parameters *p = (const Parameters *)values;
  if (chronic_diagnosis(p) < 0) return false;
  Model m = {0};
  ALIGNED double state[STATES] = {0};
  Cohort *y = (Cohort *)state;
  set_behaviour(&m, p);
  set_initial_state(y, p);
  for (int year = 2004; year < end; year++) {
    if (year == 2004 || year == 2012 || year == 2015 || year == 2018) set_rates(&m, p, year, reach);
    rk4(derivative, &m, state, year, steps, 0, steps);
    if (!m.roles_balance) return false;
  }
  double from[COMPARTMENTS + 1] = {0}; /* people in this compartment or a later one */
  for (int c = COMPARTMENTS - 1; c >= 0; c--) {
    FOR(age, AGES) FOR(n, LANES) from[c] += y[age][c][n];
    from[c] += from[c + 1];
  }
  outputs[0] = from[UNDIAGNOSED] / from[SUSCEPTIBLE];
  outputs[1] = from[DIAGNOSED] / from[UNDIAGNOSED];
  outputs[2] = from[IN_CARE] / from[UNDIAGNOSED];
  outputs[3] = from[ON_ART] / from[UNDIAGNOSED];
  outputs[4] = from[SUPPRESSED + 1] / from[ON_ART];
  outputs[5] = 0;
  FOR(n, LANES) outputs[5] += state[INFECTIONS + n];
  return true;
}

static bool history(const double *values, double *answers) {
  double outputs[6];
  if (!simulate(values, 16, 2012, 0, outputs)) return false;
  memcpy(answers, outputs, 5 * sizeof(double));
  return true;
}

static bool projection(const double *values, double *answers) {
  double outputs[6];
  if (!simulate(values, 24, 2038, 0.5, outputs)) return false;
  answers[0] = outputs[0], answers[1] = outputs[5];
  return true;
}

#include "peru_filter.h"

int main(int argc, char **argv) {
  int chosen = workload(argc, argv, (const char *[]){"history", "projection", "calibration", NULL});
  double seconds = atof(argv[3]);
  if (chosen == 0) race(history, read_sets(argv[1], NAMES, COUNT(NAMES)), 5, seconds);
  if (chosen == 1) race(projection, read_sets(argv[1], NAMES, COUNT(NAMES)), 2, seconds);
  if (chosen == 2) race_calibration(seconds);
}
