enum Risk { LOW, HIGH }

def risk = Dimension.of(Risk)
def perAct = Parameter.named('per_act_risk').value(0.002).prior(Distribution.uniform(0.0005, 0.004))
def condomUse = Parameter.named('condom_use').value(0.4).prior(Distribution.uniform(0, 0.9))
def artStart = Parameter.named('art_start').value(0.2).prior(Distribution.uniform(0, 0.6)).unit('per year')
def seeded = Parameter.named('prevalence_1990').value(0.0005).prior(Distribution.uniform(0, 0.002))
def history = NaturalHistory.byCd4()

def model = Model.builder()
        .population(Population.builder()
                .size(5_000_000).stratify(risk, 0.9, 0.1).exitRate(1 / 35d).replaceExits().build())
        .naturalHistory(history)
        .cascade(Art.builder(history)
                .testing(Series.linear().at(2000, 0).at(2010, 1))
                .startsAt(Series.linear().at(2004, 0).at(2016, artStart))
                .build())
        .transmission(Partnership.builder('casual')
                .partnersPerYear(Expression.by(risk, 1, 8))
                .mixing(Mixing.assortative(risk, 0.3))
                .kernel(Kernel.binomial(perAct).acts(20)
                        .protectedBy('condoms', Series.linear().at(1995, 0).at(2005, condomUse), Expression.of(0.8)))
                .build())
        .initialPrevalence(seeded)
        .build()

def download = DataFile.of(here.resolve('new-infections.csv')).indicator().where('Country', 'Arland')

return [
        title: 'HIV in Arland',
        notes: ['Arland and its data are made up.'],
        simulation: Simulation.of(model).from(1990).to(2035).outputs('new_infections', 'prevalence', 'on_art'),
        targets: Targets.fromTable(download.toTargets('new_infections')),
        scenarios: [Scenario.named('faster_art').from(2025).multiply('flow:art_start', 2)],
]
