#include "serve.hpp"

#include <algorithm>
#include <cmath>
#include <exception>
#include <iostream>

#include <nlohmann/json.hpp>

namespace adapter {
namespace {

using nlohmann::json;

std::vector<double> read_list(const json& request, const char* key) {
  std::vector<double> values;
  for (const json& entry : request.value(key, json::array())) {
    values.push_back(entry.is_null() ? NAN : entry.get<double>());
  }
  return values;
}

End read_end(const json& end) {
  return {end.at("kind"), end.value("value", 0.0), end.value("coupling", 0.0)};
}

Request read_request(const json& request) {
  return {.method = request.at("method"),
          .left = read_end(request.at("left")),
          .right = read_end(request.at("right")),
          .x = read_list(request, "x"),
          .y = read_list(request, "y"),
          .slopes = read_list(request, "slopes"),
          .tension = read_list(request, "tension"),
          .knots = read_list(request, "knots"),
          .weights = read_list(request, "weights"),
          .monotone = request.value("monotone", false),
          .extrapolate = request.value("extrapolate", "error"),
          .at = read_list(request, "at"),
          .derivative = request.at("derivative")};
}

}  // namespace

std::vector<double> Request::at_each(const std::function<double(double)>& function) const {
  std::vector<double> values(at.size());
  std::ranges::transform(at, values.begin(), function);
  return values;
}

void serve(const std::function<Values(const Request&)>& answer) {
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    json reply;
    try {
      const Values values = answer(read_request(json::parse(line)));
      reply = values ? json{{"values", *values}} : json{{"unsupported", true}};
    } catch (const std::exception& error) {
      reply = {{"error", error.what()}};
    }
    // The library writes every digit, and null for what is not finite.
    std::cout << reply << '\n' << std::flush;
  }
}

}  // namespace adapter
