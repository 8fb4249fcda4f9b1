#include <CLI/CLI.hpp>
#include <brdc/config.hpp>
#include <charconv>
#include <cli/arguments.hpp>
#include <cli/io/text.hpp>
#include <iostream>

namespace brdc::cli {
namespace {

/// An option whose text `parse` turns into `target`, or rejects with std::invalid_argument.
template <class Target, class Parse>
CLI::Option* add_parsed(CLI::App& app, const std::string& name, Target& target, Parse parse, const std::string& help) {
  const std::function<void(const std::string&)> assign = [name, &target, parse](const std::string& text) {
    try {
      target = parse(text);
    } catch (const std::invalid_argument& error) {
      throw CLI::ValidationError(name, error.what());
    }
  };
  return app.add_option_function(name, assign, help);
}

template <class T>
CLI::Option* add_choice(CLI::App& app, const std::string& name, T& target,
                        const std::vector<std::pair<std::string, T>>& choices, const std::string& help) {
  std::string names;
  for (const auto& choice : choices) names += (names.empty() ? "" : "|") + choice.first;
  const auto parse = [choices, names](const std::string& text) {
    for (const auto& choice : choices) {
      if (choice.first == io::lower_case(text)) return choice.second;
    }
    throw std::invalid_argument(io::in_quotes(text) + " is not one of " + names);
  };
  return add_parsed(app, name, target, parse, help)->type_name(names);
}

/// CLI11 would read 010 as octal, and wrap -1 around.
template <class Integer>
auto decimal_in(Integer least, Integer most) {
  return [least, most](const std::string& text) {
    Integer value = 0;
    const auto result = std::from_chars(text.data(), text.data() + text.size(), value);
    if (result.ec == std::errc() && *result.ptr == '\0' && value >= least && value <= most) return value;
    throw std::invalid_argument(io::in_quotes(text) + " is not a whole number from " + std::to_string(least) + " to " +
                                std::to_string(most));
  };
}

std::string parse_path(const std::string& text) {
  if (text.empty()) throw std::invalid_argument("the name of the file is empty");
  return text;
}

void add_threads(CLI::App& app, Request& request) {
  constexpr int most_threads = 512;  // Kokkos has room for no more
  add_parsed(app, "--threads", request.threads, decimal_in(1, most_threads),
             "Threads to use (default: all that the environment allows)")
      ->type_name("N");
}

void add_stats(CLI::App& app, Request& request) {
  app.add_flag("--stats", request.stats, "Report times and memory on stderr");
}

void add_output_options(CLI::App& app, Request& request) {
  add_parsed(app, "-o,--output", request.output, parse_path, "Write to a file: .npy, .csv, .tsv or plain text")
      ->type_name("FILE");
  add_stats(app, request);
}

void add_solver_options(CLI::App& app, Request& request) {
  app.add_flag("--single", request.single, "Compute in single precision");
  add_threads(app, request);
  add_output_options(app, request);
}

void add_matrix_file(CLI::App& command, MatrixFile& own) {
  add_parsed(command, "FILE", own.file, parse_path, "A table, Matrix Market or .npy file; - for stdin")
      ->required()
      ->type_name("");
  add_parsed(command, "--columns", own.layout, io::parse_layout,
             std::string("What the columns hold, as in i,d,e; or the rows, as in d/e; or 'matrix'. The names are ") +
                 io::role_names)
      ->type_name("LIST");
  add_choice(command, "--padding", own.padding,
             {{"first", io::Padding::first}, {"last", io::Padding::last}, {"upper", io::Padding::first}},
             "Which e to ignore, if the file leaves that in doubt; upper is SciPy's band form, (0, e) above d");
}

void settle_layout(const CLI::App& command, MatrixFile& own) {
  const CLI::Option& padding = *command.get_option("--padding");
  if (padding && io::lower_case(padding.results().back()) == "upper" && !own.layout)
    own.layout = io::parse_layout("e/d");
}

void add_eigenvalues(CLI::App& app, Request& request) {
  CLI::App& command = *app.add_subcommand("eigenvalues", "Print the eigenvalues of a matrix, ascending");
  EigenvaluesRequest& own = request.eigenvalues;
  add_matrix_file(command, own);
  auto* index = add_parsed(command, "--index", own.index, parse_span, "Only the I-th to the J-th smallest, from 1");
  add_parsed(command, "--interval", own.interval, parse_interval, "Only those with A < x <= B")
      ->type_name("A:B")
      ->excludes(index->type_name("I:J"));
  auto* rows =
      add_parsed(command, "--rows", own.rows, parse_spans, "Add these entries of each eigenvector, such as 1,5:7,last")
          ->type_name("LIST");
  auto* vectors = command.add_flag("--vectors", own.vectors, "Add the whole eigenvector to each value")->excludes(rows);
  command.add_flag("--check", own.check, "Verify the values by Sturm counts, and report the bounds");
  command.add_flag("--periodic", own.periodic,
                   "Solve a ring: the last e, or the corner, joins the last row to the first");
  auto* histogram = command.add_flag("--histogram", own.histogram, "Draw the spectrum in place of the values");
  add_parsed(command, "--bins", own.bins, decimal_in(1, 10000), "Bars of the histogram (default: 20)")
      ->type_name("N")
      ->needs(histogram);
  add_choice(command, "--sums", own.sums,
             {{"auto", Sums::automatic}, {"direct", Sums::direct}, {"multipole", Sums::multipole}},
             "How merges evaluate their sums (default: auto)")
      ->excludes(vectors);
  add_solver_options(command, request);
  command.callback([&request, &command, rows, vectors] {
    request.command = Command::eigenvalues;
    settle_layout(command, request.eigenvalues);
    if (request.eigenvalues.periodic && (*rows || *vectors)) {
      throw CLI::ValidationError(*rows ? "--rows" : "--vectors", "brdc gives no eigenvectors of a --periodic matrix");
    }
    if (request.eigenvalues.periodic && request.eigenvalues.check) {
      throw CLI::ValidationError("--check", "Sturm counts do not apply to a --periodic matrix");
    }
    if (request.eigenvalues.histogram && (*rows || *vectors) && request.output.empty()) {
      throw CLI::ValidationError(*rows ? "--rows" : "--vectors",
                                 "a histogram does not show eigenvectors; add --output FILE to keep them");
    }
  });
}

void add_singular_values(CLI::App& app, Request& request) {
  CLI::App& command =
      *app.add_subcommand("singular-values", "Print the singular values of a bidiagonal matrix, descending");
  add_matrix_file(command, request.bidiagonal);
  add_solver_options(command, request);
  command.callback([&request, &command] {
    request.command = Command::singular_values;
    settle_layout(command, request.bidiagonal);
  });
}

void add_generate(CLI::App& app, Request& request) {
  CLI::App& command = *app.add_subcommand("generate", "Print a test matrix, the same on every platform");
  GenerateRequest& own = request.generate;
  std::vector<std::pair<std::string, std::string>> choices;
  choices.reserve(families::names.size());
  for (const std::string_view name : families::names) choices.emplace_back(name, name);
  add_choice(command, "FAMILY", own.family, choices, "The kind of matrix")->required();
  add_parsed(command, "N", own.order, parse_size, "Its order")->required()->type_name("");
  add_parsed(command, "--seed", own.seed, decimal_in<std::uint64_t>(0, UINT64_MAX),
             "Seed of uniform, normal and goe (default: " + std::to_string(own.seed) + ")")
      ->type_name("S");
  add_output_options(command, request);
  command.callback([&request] { request.command = Command::generate; });
}

void add_quadrature(CLI::App& app, Request& request) {
  CLI::App& command = *app.add_subcommand("quadrature", "Print a Gauss rule, a node and its weight on each line");
  QuadratureRequest& own = request.quadrature;
  add_choice(command, "RULE", own.rule,
             {{"legendre", Rule::legendre},
              {"hermite", Rule::hermite},
              {"laguerre", Rule::laguerre},
              {"jacobi", Rule::jacobi}},
             "The weight function")
      ->required();
  add_parsed(command, "N", own.points, parse_size, "The number of nodes")->required()->type_name("");
  auto* alpha = command.add_option("--alpha", own.alpha, "In x^A exp(-x) and (1-x)^A (1+x)^B (default: 0)");
  auto* beta = command.add_option("--beta", own.beta, "In (1-x)^A (1+x)^B (default: 0)");
  alpha->type_name("A");
  beta->type_name("B");
  add_choice(command, "--fix", own.options.fixed,
             {{"lower", FixedEnds::lower}, {"upper", FixedEnds::upper}, {"both", FixedEnds::both}},
             "Make one end of the interval a node (Radau), or both (Lobatto)");
  command.add_flag("--normalise,--normalize", own.options.normalise, "Make the weights sum to 1");
  command.add_flag("--scaled", own.options.scaled,
                   "Weights times exp(x^2) for hermite, or exp(x) for laguerre; O(N^2)");
  add_solver_options(command, request);
  command.callback([&request, alpha, beta] {
    request.command = Command::quadrature;
    const Rule rule = request.quadrature.rule;
    if (*alpha && rule != Rule::jacobi && rule != Rule::laguerre) {
      throw CLI::ValidationError("--alpha", "only the rules laguerre and jacobi have it");
    }
    if (*beta && rule != Rule::jacobi) throw CLI::ValidationError("--beta", "only the rule jacobi has it");
    if (request.quadrature.options.scaled && rule != Rule::hermite && rule != Rule::laguerre) {
      throw CLI::ValidationError("--scaled", "only the rules hermite and laguerre have it");
    }
    const FixedEnds fixed = request.quadrature.options.fixed;
    if (rule == Rule::hermite && fixed != FixedEnds::none)
      throw CLI::ValidationError("--fix", "the rule hermite has no finite end");
    if (rule == Rule::laguerre && fixed != FixedEnds::none && fixed != FixedEnds::lower) {
      throw CLI::ValidationError("--fix", "the rule laguerre has only a lower end");
    }
  });
}

std::string describe_mistake(const CLI::App* app, const CLI::Error& error) {
  const auto commands = app->get_subcommands();
  if (!commands.empty()) {
    return "brdc: " + std::string(error.what()) + "\nSee 'brdc " + commands.front()->get_name() + " --help'.\n";
  }
  const auto extras = app->remaining();
  const std::string mistake = extras.empty() ? error.what() : io::in_quotes(extras.front()) + " is not a command";
  return "brdc: " + mistake +
         "\nThe commands are eigenvalues, singular-values, generate and quadrature. See 'brdc --help'.\n";
}

}  // namespace

std::variant<Request, ExitStatus> parse_arguments(int argc, const char* const* argv) {
  Request request;
  CLI::App app("Eigenvalues of real symmetric tridiagonal matrices.", "brdc");
  app.set_version_flag("--version", "brdc " BRDC_VERSION, "Print the version and exit");
  app.failure_message(describe_mistake);
  app.require_subcommand(1);
  add_threads(app, request);
  add_stats(app, request);
  add_eigenvalues(app, request);
  add_singular_values(app, request);
  add_generate(app, request);
  add_quadrature(app, request);
  app.footer("Each command has its own --help. Try:\n  brdc generate goe 100000 | brdc eigenvalues - --histogram");
  if (argc <= 1) {
    std::cerr << app.help();
    return ExitStatus::bad_usage;
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? ExitStatus::success : ExitStatus::bad_usage;
  }
  return request;
}

}  // namespace brdc::cli
