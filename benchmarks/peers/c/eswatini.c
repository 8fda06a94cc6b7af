/* eSwatini (Knight and Mishra, 2022), base case, with the mixing in closed form.
 * Workload "calibration": Euler at 10 steps a year, 1980 to 2021; a run that goes negative fails.
 * Answers: prevalence, suppressed_of_infected. */
enum { WL, WM, FL, FH, ML, MM, CL, CH, GROUPS, PER_SEX = 4 };
enum { MAIN, CASUAL, OCCASIONAL, REGULAR, TYPES };
/* The state is [compartment][group]. These are the first stage of each state of care. */
enum { SUSCEPTIBLE, UNDIAGNOSED, DIAGNOSED = 6, FAILED = 11, ON_ART = 16, SUPPRESSED = 21 };
enum { STAGES = 5, COMPARTMENTS = 26, STATES = COMPARTMENTS * GROUPS };
/* Four levels of infectiousness by stage, untreated and then on ART. */
enum { KINDS = 8 };
#include "peer.h"

#define PARAMETERS(X)                                                                              \
  X(seed_year) X(fsw_share) X(med_men_share) X(years_fsw_low) X(years_fsw_high) X(years_client)    \
  X(fsw_exit_to_med) X(log_or_entry) X(occ_clients_month) X(reg_clients_month) X(occ_ratio_high)   \
  X(reg_ratio_high) X(client_visits_month) X(client_ratio_high) X(acts_main) X(acts_reg)           \
  X(casual_duration) X(anal_nonsw) X(anal_sw) X(condom_anal_ratio) X(condom_main_1988)             \
  X(condom_main_2006) X(condom_main_2016) X(condom_casual_1988) X(condom_casual_2006)              \
  X(condom_casual_2016) X(condom_occ_2002) X(condom_occ_2011) X(condom_occ_2014)                   \
  X(condom_reg_2002) X(condom_reg_2011) X(condom_reg_2014) X(circ_2050) X(beta0) X(rr_acute)       \
  X(rr_cd4_200_350) X(rr_aids) X(rr_receptive_vaginal) X(gud_sus_women) X(gud_sus_men) X(gud_inf)  \
  X(acute_years) X(gud_fsw_low) X(gud_ratio_high) X(gud_trend_2050) X(gud_client_mix)              \
  X(rr_art_unsuppressed) X(diag_2010) X(diag_rise_2020) X(diag_rise_2050) X(diag_rr_men)           \
  X(diag_rr_client) X(diag_rr_fsw) X(art_2010) X(art_rise_2020) X(art_rise_2050)
typedef struct { PARAMETERS(AS_FIELD) } Parameters;
static const char *const NAMES[] = {PARAMETERS(AS_NAME)};

static const double EXIT = 1.0 / 35 + 0.36 * 0.0144, GROWTH = 0.03, SUPPRESSION = 1 / 0.36;
static const double HIV_DEATH[STAGES] = {0, 0.004, 0.02, 0.04, 0.20};
static const double RECOVERY_ON_ART[STAGES] = {0, 0, 2.5, 2.5, 2.0};
static const double RECOVERY_SUPPRESSED[STAGES] = {0, 0, 0.15, 0.15, 0.15};
static const double CONDOM = 0.26, CIRCUMCISED[2] = {0.50, 0.27}; /* vaginal, anal */
/* In each sex, the groups from this one on have partners of the type. */
static const int FIRST_ACTIVE[TYPES] = {0, 1, 2, 2};

/* A cubic Hermite curve with Fritsch-Butland slopes, and secants at its ends. */
typedef struct {
  double year[8], value[8], slope[8], square[8], cube[8];
  int piece; /* time only moves forward */
} Curve;

static void fit(Curve *c, int knots, const double *year, const double *value) {
  double width[8], secant[8];
  int last = knots - 1;
  FOR(j, knots) c->year[j] = year[j], c->value[j] = value[j];
  FOR(j, last) width[j] = year[j + 1] - year[j], secant[j] = (value[j + 1] - value[j]) / width[j];
  c->slope[0] = secant[0], c->slope[last] = secant[last - 1], c->piece = 0;
  for (int j = 1; j < last; j++) {
    double a = width[j - 1] + 2 * width[j], b = 2 * width[j - 1] + width[j];
    c->slope[j] = secant[j - 1] * secant[j] > 0 ? (a + b) / (a / secant[j - 1] + b / secant[j]) : 0;
  }
  FOR(j, last) {
    c->square[j] = (3 * secant[j] - 2 * c->slope[j] - c->slope[j + 1]) / width[j];
    c->cube[j] = (c->slope[j] + c->slope[j + 1] - 2 * secant[j]) / (width[j] * width[j]);
  }
}
#define LIST(...) ((const double[]){__VA_ARGS__})
#define FIT(curve, years, values) fit(curve, COUNT(years), years, values)

static inline double at(Curve *c, double time) {
  while (time >= c->year[c->piece + 1]) c->piece++;
  int j = c->piece;
  double x = time - c->year[j];
  return c->value[j] + x * (c->slope[j] + x * (c->square[j] + x * c->cube[j]));
}

typedef struct {
  /* Logarithm of escaping one act, by own group, the partner's (within the other sex), act,
   * circumcision, condom and the partner's kind. It changes only with the trend in ulcers. */
  ALIGNED double escape[GROUPS][PER_SEX][2][2][2][KINDS];
  ALIGNED double infectiousness[KINDS], share[GROUPS], partners[TYPES][GROUPS], ulcers[GROUPS];
  ALIGNED double turnover[GROUPS][GROUPS], turnover_out[GROUPS], odds[GROUPS], testing[GROUPS];
  double escape_trend, acts[TYPES][2], progression[STAGES];
  Curve condom[TYPES], circumcision, ulcer_trend, diagnosis, art_start, failure, eligible[3];
  const Parameters *p;
  bool seeded;
} Model;

static void update_escape(Model *m, double trend) {
  const Parameters *p = m->p;
  double insertive = p->beta0 * 2 / (1 + p->rr_receptive_vaginal);
  FOR(g, GROUPS) FOR(j, PER_SEX) {
    bool man = g >= ML;
    int partner = man ? j : ML + j;
    double(*escape)[2][2][KINDS] = m->escape[g][j];
    if (g == CL || partner == CL) { /* they have the ulcers of MM */
      memcpy(escape, man ? m->escape[MM][j] : m->escape[g][j - 1], sizeof m->escape[g][j]);
      continue;
    }
    double susceptibility = man ? p->gud_sus_men : p->gud_sus_women;
    double base = insertive * (1 + trend * m->ulcers[g] * (susceptibility - 1)) *
                  (1 + trend * m->ulcers[partner] * (p->gud_inf - 1));
    FOR(act, 2) FOR(circumcised, 1 + man) {
      if (man && act && !circumcised) { /* his risk is the same in both acts */
        memcpy(escape[1][0], escape[0][0], sizeof escape[0][0]);
        continue;
      }
      double per_act = base * (man ? 1 : act ? 10 : p->rr_receptive_vaginal);
      double protection = circumcised ? CIRCUMCISED[act] : 1;
      FOR_LANES(k, KINDS) {
        double chance = per_act * m->infectiousness[k];
        chance = protection * (chance < 0.5 ? chance : 0.5);
        escape[act][circumcised][0][k] = log(1 - chance);
        escape[act][circumcised][1][k] = log(1 - CONDOM * chance);
      }
    }
  }
  m->escape_trend = trend;
}

/* Partnerships a year of one type, between each group of women and each of men. */
static inline void mix(const Model *m, int type, const double *size, double pairs[PER_SEX][PER_SEX]) {
  double offered[GROUPS];
  FOR(g, GROUPS) offered[g] = m->partners[type][g] * size[g];
  double fsw = offered[FL] + offered[FH], women = fsw + offered[WL] + offered[WM];
  double clients = offered[CL] + offered[CH], men = clients + offered[ML] + offered[MM];
  double scale = 2 / (women + men), block[2][2] = {{scale, scale}, {scale, scale}};
  if (type == MAIN) { /* sex workers and clients prefer each other */
    double odds = exp(3), all = women * men * scale;
    double rows = fsw * men * scale, columns = women * clients * scale;
    double sum = all + (odds - 1) * (rows + columns), product = odds * rows * columns;
    double both = 2 * product / (sum + sqrt(sum * sum - 4 * (odds - 1) * product));
    block[0][0] = (all - rows - columns + both) / ((women - fsw) * (men - clients));
    block[0][1] = (columns - both) / ((women - fsw) * clients);
    block[1][0] = (rows - both) / (fsw * (men - clients));
    block[1][1] = both / (fsw * clients);
  }
  FOR(i, PER_SEX) FOR(j, PER_SEX) pairs[i][j] = block[i / 2][j / 2] * offered[i] * offered[ML + j];
}

static void force_of_infection(Model *restrict m, double time, const double y[restrict][GROUPS],
                               const double *restrict size, double *restrict force) {
  double trend = at(&m->ulcer_trend, time), circumcised = at(&m->circumcision, time);
  if (trend != m->escape_trend) update_escape(m, trend);

  ALIGNED double share[GROUPS][KINDS], per_head[GROUPS];
  FOR_LANES(g, GROUPS) {
    double untreated[STAGES];
    FOR(s, STAGES) untreated[s] = y[UNDIAGNOSED + s][g] + y[DIAGNOSED + s][g] + y[FAILED + s][g];
    per_head[g] = 1 / size[g];
    FOR(k, 4) {
      int s = k < 2 ? k : k + 1;
      share[g][k] = per_head[g] * (untreated[s] + (k == 1 ? untreated[2] : 0));
      share[g][4 + k] = per_head[g] * (y[ON_ART + s][g] + (k == 1 ? y[ON_ART + 2][g] : 0));
    }
  }

  /* One entry for each type, susceptible's group and partner's group that can meet. */
  enum { MEETINGS = 2 * (16 + 9 + 4 + 4), PADDED = 72 };
  ALIGNED double risk[MEETINGS][KINDS], escape[PADDED], partners[MEETINGS];
  int own_group[MEETINGS], partner_group[MEETINGS], row[MEETINGS], meetings = 0, rows = 0;
  FOR(type, TYPES) {
    double pairs[PER_SEX][PER_SEX], acts[2][2], used = at(&m->condom[type], time);
    int first = FIRST_ACTIVE[type];
    mix(m, type, size, pairs);
    FOR(act, 2) {
      acts[act][1] = m->acts[type][act] * used * (act ? m->p->condom_anal_ratio : 1);
      acts[act][0] = m->acts[type][act] - acts[act][1];
    }
    FOR(man, 2) for (int i = first; i < PER_SEX; i++) for (int j = first; j < PER_SEX; j++) {
      int n = meetings++, g = own_group[n] = man ? ML + i : i;
      partner_group[n] = man ? j : ML + j;
      partners[n] = (man ? pairs[j][i] : pairs[i][j]) * per_head[g];
      if (first < FL && (g == CL || partner_group[n] == CL)) { /* the risk is that of MM */
        row[n] = row[n - (man ? PER_SEX - first : 1)];
        continue;
      }
      double(*e)[2][2][KINDS] = m->escape[g][j], covered = man ? circumcised : 0;
      double *sum = risk[row[n] = rows++];
      FOR_LANES(k, KINDS) {
        double by[2] = {0};
        FOR(c, 2) FOR(act, 2) FOR(condom, 2) by[c] += acts[act][condom] * e[act][c][condom][k];
        sum[k] = (1 - covered) * by[0] + covered * by[1];
      }
    }
  }
  FOR(r, rows) FOR_LANES(k, KINDS) risk[r][k] = 1 - exp(risk[r][k]);
  FOR(n, PADDED) escape[n] = 1;
  FOR(n, MEETINGS) {
    double chance = 0;
    FOR(k, KINDS) chance += risk[row[n]][k] * share[partner_group[n]][k];
    escape[n] -= chance;
  }
  FOR(n, PADDED) escape[n] = log(escape[n]);
  FOR(n, MEETINGS) force[own_group[n]] += partners[n] * escape[n];
  FOR_LANES(g, GROUPS) force[g] = 1 - exp(force[g]);
}

static void derivative(void *restrict model, double time, const double *restrict state,
                       double *restrict rate) {
  Model *m = model;
  const double(*y)[GROUPS] = (const double(*)[GROUPS])state;
  double(*dy)[GROUPS] = (double(*)[GROUPS])rate;
  ALIGNED double size[GROUPS] = {0}, force[GROUPS] = {0}, moving[GROUPS];
  double population = 0;
  FOR(c, COMPARTMENTS) FOR_LANES(g, GROUPS) size[g] += y[c][g];
  FOR(g, GROUPS) population += size[g];
  if (m->seeded) force_of_infection(m, time, y, size, force);

  double diagnosis = at(&m->diagnosis, time), failure = at(&m->failure, time);
  double start = at(&m->art_start, time), early = start * at(&m->eligible[0], time);
  double middle = start * at(&m->eligible[1], time), late = start * at(&m->eligible[2], time);
  const double art_start[STAGES] = {early, early, middle, late, late};
  FOR_LANES(g, GROUPS) {
    double susceptible = y[SUSCEPTIBLE][g], testing = diagnosis * m->testing[g];
    moving[g] = size[g] / (size[g] + (m->odds[g] - 1) * susceptible);
    double turnover = m->turnover_out[g] * moving[g], leaving = EXIT + turnover;
    dy[SUSCEPTIBLE][g] = (EXIT + GROWTH) * m->share[g] * population -
                         (EXIT + force[g] + turnover * m->odds[g]) * susceptible;
#pragma GCC unroll 5
    FOR(s, STAGES) {
      int u = UNDIAGNOSED + s, d = DIAGNOSED + s, f = FAILED + s, t = ON_ART + s, v = SUPPRESSED + s;
      double out = leaving + HIV_DEATH[s] + m->progression[s];
      double du = -(out + testing) * y[u][g];
      double dd = testing * y[u][g] - (out + art_start[s]) * y[d][g];
      double df = failure * y[v][g] - (out + 1) * y[f][g];
      double dt = art_start[s] * y[d][g] + y[f][g] -
                  (leaving + (0.25 * HIV_DEATH[s] + RECOVERY_ON_ART[s] + SUPPRESSION)) * y[t][g];
      double dv = SUPPRESSION * y[t][g] -
                  (leaving + failure + (0.5 * HIV_DEATH[s] + RECOVERY_SUPPRESSED[s])) * y[v][g];
      if (s == 0) {
        du += force[g] * susceptible;
      } else {
        du += m->progression[s - 1] * y[u - 1][g];
        dd += m->progression[s - 1] * y[d - 1][g];
        df += m->progression[s - 1] * y[f - 1][g];
      }
      if (s > 0 && s < STAGES - 1) {
        dt += RECOVERY_ON_ART[s + 1] * y[t + 1][g];
        dv += RECOVERY_SUPPRESSED[s + 1] * y[v + 1][g];
      }
      dy[u][g] = du, dy[d][g] = dd, dy[f][g] = df, dy[t][g] = dt, dy[v][g] = dv;
    }
  }

  ALIGNED double turnover[GROUPS][GROUPS];
  FOR(from, GROUPS) FOR_LANES(g, GROUPS) {
    turnover[from][g] = m->turnover[from][g] * moving[from];
    dy[SUSCEPTIBLE][g] += turnover[from][g] * (m->odds[from] * y[SUSCEPTIBLE][from]);
  }
  for (int c = UNDIAGNOSED; c < COMPARTMENTS; c++)
    FOR_LANES(g, GROUPS) FOR(from, GROUPS) dy[c][g] += turnover[from][g] * y[c][from];
}

#define SET(array, ...) memcpy(array, (const double[COUNT(array)]){__VA_ARGS__}, sizeof array)

static void set_behaviour(Model *m, const Parameters *p) {
  double fsw = 0.52 * p->fsw_share, *share = m->share;
  double occasional = fsw * p->occ_clients_month * (0.8 + 0.2 * p->occ_ratio_high);
  double regular = fsw * p->reg_clients_month * (0.8 + 0.2 * p->reg_ratio_high);
  double clients = (occasional + regular * p->acts_reg) / p->client_visits_month;
  double medium = p->med_men_share + clients / 2 - fsw / 4;
  SET(m->share, 0.52 - medium - fsw, medium, 0.8 * fsw, 0.2 * fsw,
      0.48 - p->med_men_share - clients, p->med_men_share, 0.8 * clients, 0.2 * clients);

  double visits = 12 / (clients * (0.8 + 0.2 * p->client_ratio_high));
  double wives = 0.75 * (share[WL] + share[WM]) / (share[ML] + share[MM] + share[CL]);
  SET(m->partners[MAIN], 0.75, 0.75, 1, 1, wives, wives, wives, 1);
  SET(m->partners[CASUAL], 0, 2, 0.5, 0.5, 0, 2, 1, 1);
  SET(m->partners[OCCASIONAL], [FL] = 12 * p->occ_clients_month,
      12 * p->occ_clients_month * p->occ_ratio_high, [CL] = visits * occasional,
      visits * occasional * p->client_ratio_high);
  SET(m->partners[REGULAR], [FL] = 12 * p->reg_clients_month,
      12 * p->reg_clients_month * p->reg_ratio_high, [CL] = visits * regular,
      visits * regular * p->client_ratio_high);
  const double acts[TYPES] = {p->acts_main, p->acts_main * p->casual_duration, 1, p->acts_reg};
  FOR(type, TYPES) {
    double anal = type < OCCASIONAL ? p->anal_nonsw : p->anal_sw;
    SET(m->acts[type], acts[type] * (1 - anal), acts[type] * anal);
  }

  const double years[GROUPS] = {
      [FL] = p->years_fsw_low, p->years_fsw_high, [CL] = p->years_client, p->years_client};
  FOR(g, GROUPS) if (g % PER_SEX >= FL) FOR(level, 2) {
    double to_medium = g < ML ? p->fsw_exit_to_med : share[MM] / (share[ML] + share[MM]);
    int other = (g < ML ? WL : ML) + level;
    m->turnover[g][other] = (1 / years[g] - EXIT) * (level ? to_medium : 1 - to_medium);
    m->turnover[other][g] = m->turnover[g][other] * share[g] / share[other];
  }
  FOR(g, GROUPS) {
    FOR(to, GROUPS) m->turnover_out[g] += m->turnover[g][to];
    m->odds[g] = g < FL ? exp(p->log_or_entry) : 1;
  }
}

static void set_disease(Model *m, const Parameters *p) {
  const double stage[4] = {p->rr_acute, 1, p->rr_cd4_200_350, p->rr_aids};
  FOR(k, KINDS) m->infectiousness[k] = stage[k % 4] * (k < 4 ? 1 : p->rr_art_unsuppressed);
  SET(m->progression, 1 / p->acute_years, 1 / (3.5 - p->acute_years), 1 / 3.74, 1 / 5.26, 0);
  SET(m->ulcers, 0.042, 0.07, p->gud_fsw_low, p->gud_fsw_low * p->gud_ratio_high, 0.042, 0.07, 0.07,
      0.07 + p->gud_client_mix * (p->gud_fsw_low - 0.07));
  SET(m->testing, 1, 1, p->diag_rr_fsw, p->diag_rr_fsw, p->diag_rr_men, p->diag_rr_men,
      p->diag_rr_client, p->diag_rr_client);
}

static void set_curves(Model *m, const Parameters *p) {
  const double condom[TYPES][3] = {
      {p->condom_main_1988, p->condom_main_2006, p->condom_main_2016},
      {p->condom_casual_1988, p->condom_casual_2006, p->condom_casual_2016},
      {p->condom_occ_2002, p->condom_occ_2011, p->condom_occ_2014},
      {p->condom_reg_2002, p->condom_reg_2011, p->condom_reg_2014}};
  FOR(type, TYPES) {
    fit(&m->condom[type], 5,
        type < OCCASIONAL ? LIST(1980, 1988, 2006, 2016, 2050) : LIST(1980, 2002, 2011, 2014, 2050),
        LIST(0, condom[type][0], condom[type][1], condom[type][2], condom[type][2]));
  }
  FIT(&m->circumcision, LIST(1980, 2006.5, 2011, 2014.8, 2016.5, 2020, 2050, 2051),
      LIST(0.007, 0.082, 0.171, 0.25, 0.30, 0.37, p->circ_2050, p->circ_2050));
  FIT(&m->ulcer_trend, LIST(1980, 2000, 2050, 2051), LIST(1, 1, p->gud_trend_2050, p->gud_trend_2050));
  double in_2020 = p->diag_2010 * (1 + p->diag_rise_2020), in_2050 = in_2020 * (1 + p->diag_rise_2050);
  FIT(&m->diagnosis, LIST(1980, 2000, 2010, 2020, 2050, 2051),
      LIST(0, 0, p->diag_2010, in_2020, in_2050, in_2050));
  in_2020 = p->art_2010 * (1 + p->art_rise_2020), in_2050 = in_2020 * (1 + p->art_rise_2050);
  FIT(&m->art_start, LIST(1980, 2004, 2010, 2020, 2050, 2051),
      LIST(0, 0, p->art_2010, in_2020, in_2050, in_2050));
  FIT(&m->failure, LIST(1980, 2000, 2009, 2050, 2051), LIST(0.2, 0.2, 0.1, 0.04, 0.04));
  static const double ELIGIBLE[3][8] = {
      {0, 0, 0, 0, 0.1, 1, 1, 1}, {0, 0, 0.1, 0.1, 1, 1, 1, 1}, {0, 0, 1, 1, 1, 1, 1, 1}};
  FOR(band, 3)
    FIT(&m->eligible[band], LIST(1980, 2004, 2010, 2015, 2017, 2019, 2050, 2051), ELIGIBLE[band]);
}

static bool calibration(const double *values, double *answers) {
  const Parameters *p = (const Parameters *)values;
  Model m = {.p = p, .escape_trend = NAN};
  set_behaviour(&m, p);
  set_disease(&m, p);
  set_curves(&m, p);
  ALIGNED double y[STATES] = {0};
  FOR(g, GROUPS) y[g] = 243 * m.share[g];

  /* As in the authors' code, HIV arrives only at the end of a step: never in 1980. */
  int steps = 410, seeding = 0;
  if (p->seed_year >= 1981 && p->seed_year < 2022) {
    seeding = 10 * ((int)p->seed_year - 1980);
    if (!euler(derivative, &m, y, 1980, 10, 0, seeding)) return false;
    FOR(g, GROUPS) {
      FOR(s, 3) y[(UNDIAGNOSED + s) * GROUPS + g] = LIST(5e-6, 65e-6, 30e-6)[s] * y[g];
      y[g] *= 1 - 100e-6;
    }
    m.seeded = true;
  }
  if (!euler(derivative, &m, y, 1980, 10, seeding, steps)) return false;

  double population = 0, infected = 0, suppressed = 0;
  FOR(n, STATES) {
    population += y[n];
    if (n >= UNDIAGNOSED * GROUPS) infected += y[n];
    if (n >= SUPPRESSED * GROUPS) suppressed += y[n];
  }
  answers[0] = infected / population;
  answers[1] = infected > 0 ? suppressed / infected : 0;
  return true;
}

int main(int argc, char **argv) {
  workload(argc, argv, (const char *[]){"calibration", NULL});
  race(calibration, read_sets(argv[1], NAMES, COUNT(NAMES)), 2, atof(argv[3]));
}
