/* Baltimore (Mitchell and others, 2021), base case. Workload "history": RK4 at 12 steps a year,
 * 1984 to 2020. Answers: prev, aware, supp_all, cum_infections. */
enum { NEVER_TESTS, TESTS, ON_PREP, DIAGNOSED, IN_CARE, PARTLY_SUPPRESSED, FIRST_YEAR, SECOND_YEAR,
       LATER_YEARS, NOT_ADHERENT, STOPPED, CARE_STATES };
/* Groups are young Black, young white, older Black, older white. A lane is group * 4 + viral load. */
enum { GROUPS = 4, LOADS = 4, LANES = 16, BANDS = 4, LATE = 3, TYPES = 3 };
/* Those of a kind are equally infectious. Each kind but the first has a value per viral load; the
 * first has acute men in place 0, and acute men on ART in place 1. */
enum { ACUTE, UNTREATED, UNTREATED_LATE, PARTLY, PARTLY_LATE, SUPPRESSED, KINDS };

typedef struct {
  double chronic[BANDS][CARE_STATES][LANES], acute[6][GROUPS], uninfected[3][GROUPS];
  double infections[GROUPS];
} State;
enum { STATES = sizeof(State) / sizeof(double) };
#include "peer.h"

/* The fields are in the order of the names. */
typedef struct {
  double n0, black0, young0[2], prev0[2], entry, m_black, m_young[2], ageing[2], exit[GROUPS];
  double partners[TYPES][GROUPS], c_trend, acts[TYPES], mix_age, mix_race, condom[TYPES];
  double condom_start, e_condom, e_circ, circ, beta, d_acute, d_late, d_supp, d_partial, rr_spvl;
  double acute_months, load_share[LOADS], band_share[BANDS][LOADS], duration[3][LOADS], prog_scale;
  double hiv_death[3], late_years, rr_late, art_mort_ratio, art_mort_late, art_mort_y1, art_mort_y2;
  double never_test, test_1996, test[GROUPS], link_now, link_b, link_ratio_w, omega_w;
  double omega_ratio_b, art_start, adherent, symptomatic[BANDS], psi_ratio, supp_months[1 + LOADS];
  double art_drop, art_drop_ratio, reenrol, e_prep, prep_adh[GROUPS], prep_drop[GROUPS], prep_test;
  double prep_uptake, disability[3];
} Parameters;
#define BY_RACE(name) name "_b", name "_w"
#define BY_GROUP(name) name "_yb", name "_yw", name "_ob", name "_ow"
#define BY_FOUR(name) name "_1", name "_2", name "_3", name "_4"
static const char *const NAMES[] = {
    "n0", "black0", BY_RACE("young0"), BY_RACE("prev0"), "entry", "m_black", BY_RACE("m_young"),
    BY_RACE("pi"), BY_GROUP("mu"), BY_GROUP("c1"), BY_GROUP("c2"), BY_GROUP("c3"), "c_trend",
    "acts1", "acts2", "acts3", "mix_age", "mix_race", "condom1", "condom2", "condom3",
    "condom_start", "e_condom", "e_circ", "circ", "beta", "d_acute", "d_late", "d_supp",
    "d_partial", "rr_spvl", "acute_months", BY_FOUR("theta"), BY_FOUR("f_1"), BY_FOUR("f_2"),
    BY_FOUR("f_3"), BY_FOUR("f_4"), BY_FOUR("dur_1"), BY_FOUR("dur_2"), BY_FOUR("dur_3"),
    "prog_scale", "alpha_1", "alpha_2", "alpha_3", "late_years", "rr_late", "art_mort_ratio",
    "art_mort_late", "art_mort_y1", "art_mort_y2", "never_test", "test_1996", BY_GROUP("test"),
    "link_now", "link_b", "link_ratio_w", "omega_w", "omega_ratio_b", "art_start", "adherent",
    BY_FOUR("psi"), "psi_ratio", "supp_months_0", BY_FOUR("supp_months"), "art_drop",
    "art_drop_ratio", "reenrol", "e_prep", BY_GROUP("prep_adh"), BY_GROUP("prep_drop"), "prep_test",
    "prep_uptake", "dw_mild", "dw_mid", "dw_late"};
_Static_assert(sizeof(Parameters) == COUNT(NAMES) * sizeof(double), "a name for each field");

static const double LOG_LOAD[LOADS] = {-1, -0.25, 0.25, 0.75};
/* Months since 1984 at which each era starts, and the first CD4 band that is eligible in it. */
static const int ERA_START[] = {0, 144, 168, 205, 311, 338, 432};
static const int FIRST_ELIGIBLE[] = {BANDS, 0, 1, 2, 1, 0};

typedef struct {
  /* Total rate of leaving a compartment, but for the testing that varies with time. */
  ALIGNED double outflow[BANDS][CARE_STATES][LANES];
  ALIGNED double spread[BANDS][LANES], decline[BANDS][LANES], suppression[LANES], second_year[LANES];
  ALIGNED double testing[LANES], linkage[LANES], care_dropout[LANES], prep_stop[LANES];
  ALIGNED double infectiousness[KINDS * LOADS];
  /* Risk per partnership: without PrEP, then on PrEP in each group. */
  ALIGNED double risk[1 + GROUPS][TYPES][KINDS * LOADS];
  double leaving[GROUPS], entry[GROUPS], symptomatic[BANDS], art_start[BANDS];
  double condom_time, testing_time; /* what risk and testing were last computed for */
  Parameters p;
} Model;

static inline double ramp(double time, double from, double to) {
  return time <= from ? 0 : time >= to ? 1 : (time - from) / (to - from);
}

static void update_inputs(Model *restrict m, double time) {
  const Parameters *p = &m->p;
  double condom_time = time < 2008 ? time : 2008, testing_time = time < 2004 ? time : 2004;
  if (condom_time != m->condom_time) {
    m->condom_time = condom_time;
    double uptake = p->condom_start + (1 - p->condom_start) * ramp(time, 1984, 2008);
    /* PrEP comes only after condom use has settled. */
    FOR(user, time < 2008 ? 1 : 1 + GROUPS) FOR(j, TYPES) {
      double per_act = p->beta * (1 - p->e_condom * p->condom[j] * uptake) *
                       (1 - p->e_circ * p->circ) * (user ? 1 - p->e_prep * p->prep_adh[user - 1] : 1);
      double *risk = m->risk[user][j], acts = p->acts[j];
      FOR(k, KINDS * LOADS) {
        double escape = 1 - per_act * m->infectiousness[k];
        risk[k] = log(escape > 0 ? escape : 0);
      }
      FOR(k, KINDS * LOADS) risk[k] = 1 - exp(acts * risk[k]);
    }
  }
  if (testing_time != m->testing_time) {
    m->testing_time = testing_time;
    double early = p->test_1996 * ramp(time, 1985, 1996), later = ramp(time, 1996, 2004), rate[GROUPS];
    FOR_LANES(g, GROUPS) rate[g] = -log(1 - early - (p->test[g] - p->test_1996) * later);
    FOR(n, LANES) m->testing[n] = rate[n / LOADS];
  }
}

/* Fills the force without PrEP, and with it once there is any. */
static void force_of_infection(const Model *restrict m, double time, const State *restrict y,
                               double force[restrict 2][GROUPS]) {
  const Parameters *p = &m->p;
  ALIGNED double men[KINDS][LANES] = {0}, all[LANES];
  FOR_LANES(n, LANES) {
#pragma GCC unroll 4
    FOR(x, BANDS) {
      const double(*c)[LANES] = y->chronic[x];
      men[UNTREATED + (x == LATE)][n] += c[NEVER_TESTS][n] + c[TESTS][n] + c[ON_PREP][n] +
          c[DIAGNOSED][n] + c[IN_CARE][n] + c[NOT_ADHERENT][n] + c[STOPPED][n];
      men[PARTLY + (x == LATE)][n] += c[PARTLY_SUPPRESSED][n];
      men[SUPPRESSED][n] += c[FIRST_YEAR][n] + c[SECOND_YEAR][n] + c[LATER_YEARS][n];
    }
    all[n] = men[UNTREATED][n] + men[UNTREATED_LATE][n] + men[PARTLY][n] + men[PARTLY_LATE][n] +
             men[SUPPRESSED][n];
  }
  ALIGNED double size[GROUPS], share[KINDS * LOADS][GROUPS];
  FOR_LANES(g, GROUPS) {
    double acute = 0, on_art = y->acute[PARTLY_SUPPRESSED][g];
    FOR(z, PARTLY_SUPPRESSED) acute += y->acute[z][g];
    size[g] = acute + on_art + y->uninfected[0][g] + y->uninfected[1][g] + y->uninfected[2][g];
    FOR(v, LOADS) size[g] += all[g * LOADS + v];
    double per_head = 1 / size[g];
    share[0][g] = acute * per_head, share[1][g] = on_art * per_head, share[2][g] = share[3][g] = 0;
#pragma GCC unroll 20
    for (int k = LOADS; k < KINDS * LOADS; k++)
      share[k][g] = men[k / LOADS][g * LOADS + k % LOADS] * per_head;
  }

  int users = time > 2012 ? 1 + GROUPS : 1;
  ALIGNED double escape[16 * GROUPS]; /* logarithms, by user, type and the partner's group */
  FOR(n, 16 * GROUPS) escape[n] = 1;
  FOR(user, users) FOR(j, TYPES) FOR_LANES(g, GROUPS) {
    double chance[LOADS] = {0};
    FOR(k, KINDS) FOR(v, LOADS) chance[v] += m->risk[user][j][k * LOADS + v] * share[k * LOADS + v][g];
    escape[(user * TYPES + j) * GROUPS + g] = 1 - (chance[0] + chance[1]) - (chance[2] + chance[3]);
  }
  FOR(n, users > 1 ? 16 * GROUPS : 4 * GROUPS) escape[n] = log(escape[n]);

  double trend = 1 + p->c_trend * (time < 2011 ? 2011 - time : 0), a = p->mix_age, r = p->mix_race;
  FOR(j, TYPES) {
    double offered[GROUPS], of_age[2], of_race[2];
    FOR(g, GROUPS) offered[g] = p->partners[j][g] * size[g];
    FOR(i, 2) {
      of_age[i] = a * (1 - r) / (offered[2 * i] + offered[2 * i + 1]);
      of_race[i] = (1 - a) * r / (offered[i] + offered[i + 2]);
    }
    double of_all = (1 - a) * (1 - r) / (offered[0] + offered[1] + offered[2] + offered[3]);
    FOR(prep, users > 1 ? 2 : 1) FOR(g, GROUPS) {
      const double *e = escape + ((prep ? 1 + g : 0) * TYPES + j) * GROUPS;
      /* Group g ^ 1 has the same age, and g ^ 2 the same race. */
      double own = offered[g] * e[g], age = own + offered[g ^ 1] * e[g ^ 1];
      double other = offered[g ^ 2] * e[g ^ 2], any = age + other + offered[g ^ 3] * e[g ^ 3];
      force[prep][g] += p->partners[j][g] * (j ? trend : 1) *
          (a * r * e[g] + of_age[g / 2] * age + of_race[g % 2] * (own + other) + of_all * any);
    }
  }
  double *both = (double *)force;
  FOR_LANES(n, 2 * GROUPS) both[n] = 1 - exp(both[n]);
}

/* The uninfected and the acute. Fills the men a year who enter each chronic state of care. */
static void early_flows(const Model *restrict m, double time, const State *restrict y,
                        State *restrict dy, double chronic[restrict CARE_STATES][GROUPS]) {
  const Parameters *p = &m->p;
  ALIGNED double force[2][GROUPS] = {0};
  force_of_infection(m, time, y, force);
  double uptake = p->prep_uptake * ramp(time, 2012, 2020), ending = 12 / p->acute_months;
  double suppression = 12 / p->supp_months[0];
  FOR_LANES(g, GROUPS) {
    double testing = m->testing[g * LOADS], linkage = m->linkage[g * LOADS];
    double dropout = m->care_dropout[g * LOADS], leaving = m->leaving[g], x[3], a[6], infected[3];
    FOR(z, 3) x[z] = y->uninfected[z][g], infected[z] = force[z == ON_PREP][g] * x[z];
    FOR(z, 6) a[z] = y->acute[z][g];
    double to_prep = testing * uptake * x[TESTS] - p->prep_drop[g] * x[ON_PREP];
    dy->uninfected[0][g] = m->entry[g] * p->never_test - infected[0] - leaving * x[0];
    dy->uninfected[1][g] = m->entry[g] * (1 - p->never_test) - to_prep - infected[1] - leaving * x[1];
    dy->uninfected[2][g] = to_prep - infected[2] - leaving * x[2];
    dy->infections[g] = infected[0] + infected[1] + infected[2];

    double out = leaving + ending + m->symptomatic[0];
    double diagnoses = testing * a[TESTS] + p->prep_test * a[ON_PREP];
    double linked = p->link_now * diagnoses + linkage * a[DIAGNOSED] - dropout * a[IN_CARE];
    double starts = m->symptomatic[0] * (a[0] + a[1] + a[2] + a[3] + a[4]) + m->art_start[0] * a[IN_CARE];
    dy->acute[0][g] = infected[0] - out * a[0];
    dy->acute[1][g] = infected[1] + p->prep_drop[g] * a[2] - (out + testing) * a[1];
    dy->acute[2][g] = infected[2] - (out + p->prep_drop[g] + p->prep_test) * a[2];
    dy->acute[3][g] = diagnoses - linked - out * a[3];
    dy->acute[4][g] = linked - (out + m->art_start[0]) * a[4];
    dy->acute[5][g] = p->adherent * starts - (leaving + ending + suppression + p->art_drop) * a[5];
    FOR(z, 6) chronic[z][g] = ending * a[z];
    chronic[FIRST_YEAR][g] = suppression * a[5];
    chronic[SECOND_YEAR][g] = chronic[LATER_YEARS][g] = 0;
    chronic[NOT_ADHERENT][g] = (1 - p->adherent) * starts;
    chronic[STOPPED][g] = p->art_drop * a[5];
  }
  FOR(race, 2) {
    FOR(z, 3) dy->uninfected[z][2 + race] += p->ageing[race] * y->uninfected[z][race];
    FOR(z, 6) dy->acute[z][2 + race] += p->ageing[race] * y->acute[z][race];
  }
}

static void derivative(void *restrict model, double time, const double *restrict state,
                       double *restrict rate) {
  Model *m = model;
  const Parameters *p = &m->p;
  const State *y = (const State *)state;
  State *dy = (State *)rate;
  update_inputs(m, time);
  ALIGNED double by_group[CARE_STATES][GROUPS], from_acute[CARE_STATES][LANES], ageing[LANES / 2];
  early_flows(m, time, y, dy, by_group);
  FOR(z, CARE_STATES) FOR(g, GROUPS) FOR(v, LOADS) from_acute[z][g * LOADS + v] = by_group[z][g];
  FOR(n, LANES / 2) ageing[n] = p->ageing[n / LOADS];

#pragma GCC unroll 4
  FOR(x, BANDS) {
#pragma GCC unroll 2
    FOR(older, 2) FOR_LANES(i, LANES / 2) {
      int n = older * LANES / 2 + i;
      double c[CARE_STATES], in[CARE_STATES];
      FOR(z, CARE_STATES) c[z] = y->chronic[x][z][n];
      double tested = m->testing[n] * c[TESTS], diagnoses = tested + p->prep_test * c[ON_PREP];
      double starts = m->art_start[x] * c[IN_CARE] +
                      m->symptomatic[x] * (c[0] + c[1] + c[2] + c[3] + c[4] + p->psi_ratio * c[STOPPED]);
      in[NEVER_TESTS] = in[ON_PREP] = 0;
      in[TESTS] = m->prep_stop[n] * c[ON_PREP] - tested;
      in[DIAGNOSED] = (1 - p->link_now) * diagnoses + m->care_dropout[n] * c[IN_CARE];
      in[IN_CARE] = p->link_now * diagnoses + m->linkage[n] * c[DIAGNOSED] + p->reenrol * c[STOPPED];
      in[PARTLY_SUPPRESSED] = p->adherent * starts;
      in[FIRST_YEAR] = m->suppression[n] * c[PARTLY_SUPPRESSED];
      in[SECOND_YEAR] = m->second_year[n] * c[FIRST_YEAR];
      in[LATER_YEARS] = c[SECOND_YEAR];
      in[NOT_ADHERENT] = (1 - p->adherent) * starts;
      in[STOPPED] = p->art_drop * (c[PARTLY_SUPPRESSED] + c[FIRST_YEAR] + c[SECOND_YEAR] +
                                   c[NOT_ADHERENT] + p->art_drop_ratio * c[LATER_YEARS]);
#pragma GCC unroll 11
      FOR(z, CARE_STATES) {
        double change = in[z] - m->outflow[x][z][n] * c[z];
        if (z != SECOND_YEAR && z != LATER_YEARS) change += m->spread[x][n] * from_acute[z][n];
        if (x && (z <= IN_CARE || z >= NOT_ADHERENT))
          change += m->decline[x - 1][n] * y->chronic[x - 1][z][n];
        if (older) change += ageing[i] * y->chronic[x][z][i];
        dy->chronic[x][z][n] = change;
      }
    }
  }
}

static void set_era(Model *m, int era) {
  const Parameters *p = &m->p;
  FOR(x, BANDS) {
    double symptomatic = m->symptomatic[x] = era ? p->symptomatic[x] : 0;
    m->art_start[x] = x >= FIRST_ELIGIBLE[era] ? p->art_start : 0;
    double treated = x == LATE ? p->art_mort_late : p->art_mort_ratio * p->hiv_death[x];
    FOR(v, LOADS) {
      double death = x == LATE ? pow(p->rr_late, LOG_LOAD[v]) / p->late_years : p->hiv_death[x];
      FOR(g, GROUPS) {
        int n = g * LOADS + v;
        double off = death + m->decline[x][n], out[CARE_STATES];
        out[NEVER_TESTS] = out[TESTS] = off + symptomatic;
        out[ON_PREP] = off + symptomatic + m->prep_stop[n] + p->prep_test;
        out[DIAGNOSED] = off + symptomatic + m->linkage[n];
        out[IN_CARE] = off + symptomatic + m->care_dropout[n] + m->art_start[x];
        out[PARTLY_SUPPRESSED] = p->art_mort_y1 * treated + p->art_drop + m->suppression[n];
        out[FIRST_YEAR] = p->art_mort_y1 * treated + p->art_drop + m->second_year[n];
        out[SECOND_YEAR] = p->art_mort_y2 * treated + p->art_drop + 1;
        out[LATER_YEARS] = treated + p->art_drop * p->art_drop_ratio;
        out[NOT_ADHERENT] = off + p->art_drop;
        out[STOPPED] = off + p->psi_ratio * symptomatic + p->reenrol;
        FOR(z, CARE_STATES) m->outflow[x][z][n] = m->leaving[g] + out[z];
      }
    }
  }
}

static inline double partly(const Parameters *p, double untreated) {
  return p->d_supp + p->d_partial * (untreated - p->d_supp);
}

static void set_up(Model *m, State *y) {
  const Parameters *p = &m->p;
  m->infectiousness[0] = p->d_acute, m->infectiousness[1] = partly(p, p->d_acute);
  const double stage[KINDS] = {0, 1, p->d_late, partly(p, 1), partly(p, p->d_late), p->d_supp};
  FOR(v, LOADS) {
    double load = pow(p->rr_spvl, LOG_LOAD[v]);
    for (int k = UNTREATED; k < KINDS; k++) m->infectiousness[k * LOADS + v] = load * stage[k];
  }
  FOR(g, GROUPS) {
    int white = g % 2, older = g / 2;
    m->leaving[g] = p->exit[g] + (older ? 0 : p->ageing[white]);
    m->entry[g] = p->entry * (white ? 1 - p->m_black : p->m_black) *
                  (older ? 1 - p->m_young[white] : p->m_young[white]);
    double men = p->n0 * (white ? 1 - p->black0 : p->black0) *
                 (older ? 1 - p->young0[white] : p->young0[white]);
    const double by_testing[2] = {men * p->never_test, men * (1 - p->never_test)};
    FOR(z, 2) y->uninfected[z][g] = by_testing[z] * (1 - p->prev0[white]);
    FOR(v, LOADS) {
      int n = g * LOADS + v;
      m->linkage[n] = p->link_b * (white ? p->link_ratio_w : 1);
      m->care_dropout[n] = p->omega_w * (white ? 1 : p->omega_ratio_b) * p->art_drop;
      m->prep_stop[n] = p->prep_drop[g];
      m->suppression[n] = 12 / p->supp_months[1 + v];
      m->second_year[n] = 12 / (12 - p->supp_months[1 + v]);
      FOR(x, BANDS) {
        m->spread[x][n] = p->load_share[v] * p->band_share[x][v];
        m->decline[x][n] = x == LATE ? 0 : p->prog_scale / p->duration[x][v];
        FOR(z, 2) y->chronic[x][z][n] = by_testing[z] * p->prev0[white] * m->spread[x][n];
      }
    }
  }
}

static bool history(const double *values, double *answers) {
  Model m = {.p = *(const Parameters *)values};
  ALIGNED State y = {0};
  FOR(v, 1 + LOADS) if (m.p.supp_months[v] >= 12) return false;
  set_up(&m, &y);
  FOR(era, COUNT(FIRST_ELIGIBLE)) {
    set_era(&m, era);
    rk4(derivative, &m, (double *)&y, 1984, 12, ERA_START[era], ERA_START[era + 1]);
  }

  double infected = 0, aware = 0, suppressed = 0, uninfected = 0, infections = 0;
  FOR(z, CARE_STATES) {
    double men = 0;
    FOR(x, BANDS) FOR(n, LANES) men += y.chronic[x][z][n];
    if (z <= PARTLY_SUPPRESSED) FOR(g, GROUPS) men += y.acute[z][g];
    if (z <= ON_PREP) FOR(g, GROUPS) uninfected += y.uninfected[z][g];
    infected += men;
    if (z >= DIAGNOSED) aware += men;
    if (z >= FIRST_YEAR && z <= LATER_YEARS) suppressed += men;
  }
  FOR(g, GROUPS) infections += y.infections[g];
  answers[0] = infected / (infected + uninfected);
  answers[1] = aware / infected;
  answers[2] = suppressed / infected;
  answers[3] = infections;
  return true;
}

int main(int argc, char **argv) {
  workload(argc, argv, (const char *[]){"history", NULL});
  race(history, read_sets(argv[1], NAMES, COUNT(NAMES)), 4, atof(argv[3]));
}
