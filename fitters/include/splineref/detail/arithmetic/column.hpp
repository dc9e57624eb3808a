// A caller's range of numbers, in the type of the fit.
#pragma once

#include <functional>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include <splineref/detail/arithmetic/real.hpp>

namespace splineref {
namespace detail {

// Refuses an integer that Real cannot hold, such as a time in nanoseconds in double.
template <class Real, class Number>
Real converted(const Number& value, const char* name, std::size_t index) {
  if constexpr (!std::is_same_v<typename Supported<Promoted<Number>>::type, Promoted<Number>>) {
    return 0;  // the assertion in Supported has failed
  } else if constexpr (std::is_integral_v<Number> && std::is_floating_point_v<Real> &&
                       std::numeric_limits<Number>::digits > std::numeric_limits<Real>::digits) {
    const auto real = static_cast<Real>(value);
    if (real >= ldexp(Real(1), std::numeric_limits<Number>::digits) ||
        static_cast<Number>(real) != value) {
      fail(name, "[", index, "] = ", value, " would be rounded, since the fit holds integers of ",
           std::numeric_limits<Real>::digits,
           " bits: subtract an origin first, or fit in double-double");
    }
    return real;
  } else {
    return static_cast<Real>(value);
  }
}

}  // namespace detail

// A span, which refers to a contiguous range of Reals that must outlive it. It also takes braces
// and any other sized range, and then owns a copy.
template <class Real>
class Column : public std::span<const Real> {
  using Span = std::span<const Real>;

 public:
  Column() = default;
  Column(const Real* first, std::size_t count) : Span(first, count) {}

  template <std::contiguous_iterator Iterator, class EndOrCount>
    requires std::constructible_from<Span, Iterator, EndOrCount>
  Column(Iterator first, EndOrCount end) : Span(first, end) {}

  Column(std::initializer_list<Real> values) { own(values); }

  // `name` is for messages.
  template <Numbers Range>
  Column(const Range& range, const char* name = "entry") {
    using Number = std::ranges::range_value_t<const Range>;
    if constexpr (std::ranges::contiguous_range<const Range> && std::is_same_v<Number, Real>) {
      Span::operator=({std::ranges::data(range), std::ranges::size(range)});
    } else {
      std::vector<Real> copy;
      copy.reserve(static_cast<std::size_t>(std::ranges::size(range)));
      for (const auto& value : range) {
        copy.push_back(detail::converted<Real, Number>(value, name, copy.size()));
      }
      own(std::move(copy));
    }
  }

  Span values() const { return *this; }
  const Real* begin() const { return this->data(); }
  const Real* end() const { return this->data() + this->size(); }

  [[gnu::cold]] void replace_last(const Real& value) {
    std::vector<Real> copy(begin(), end());
    copy.back() = value;
    own(std::move(copy));
  }

 private:
  void own(std::vector<Real> values) {
    owned_ = std::make_shared<const std::vector<Real>>(std::move(values));
    Span::operator=(*owned_);
  }

  std::shared_ptr<const std::vector<Real>> owned_;
};

namespace detail {

using splineref::Column;

// The points of a batch, where no value will overwrite one that is still to come. If the two
// overlap in part, the points are first moved to the places of their values.
template <class Real>
std::span<const Real> batch_points(std::span<const Real> points, std::span<Real> values) {
  if (points.size() != values.size()) {
    fail("there are ", points.size(), " points but room for ", values.size(), " values");
  }
  const auto starts_inside = [&](const Real* start, const Real* other) {
    return std::less<>()(other, start) && std::less<>()(start, other + points.size());
  };
  if (starts_inside(values.data(), points.data())) {
    std::copy_backward(points.begin(), points.end(), values.end());
  } else if (starts_inside(points.data(), values.data())) {
    std::copy(points.begin(), points.end(), values.begin());
  } else {
    return points;
  }
  return values;
}

// The arguments of a batch that its spans do not take.
template <class Points, class Values, class Real>
concept OtherRanges = Numbers<Points> && std::ranges::sized_range<Values> &&
                      std::same_as<std::ranges::range_value_t<Values>, Real> &&
                      !(std::convertible_to<const Points&, std::span<const Real>> &&
                        std::convertible_to<Values, std::span<Real>>);

// The range itself if it holds Reals side by side, or else nothing. Eigen's vectors do, though
// their iterators do not say so; the rows of its matrices do not.
template <class Real, class Range>
std::span<Real> as_span(Range& range) {
  if constexpr (std::convertible_to<Range&, std::span<Real>>) {
    return range;
  } else if constexpr (requires { std::span<Real>(range.data(), range.innerStride()); }) {
    return {range.data(), range.innerStride() == 1 ? static_cast<std::size_t>(range.size()) : 0};
  } else {
    return {};
  }
}

// Calls use(points, values) with spans: of the ranges themselves if it can, and else of copies.
template <class Real, class Points, class Values, class Use>
void with_spans(const Points& points, Values& values, const Use& use) {
  const std::span<const Real> given = as_span<const Real>(points);
  const Column<Real> column = given.empty() ? Column<Real>(points, "points") : Column<Real>(given);
  if (const std::span<Real> room = as_span<Real>(values); !room.empty()) {
    use(column.values(), room);
  } else {
    std::vector<Real> copy(static_cast<std::size_t>(std::ranges::size(values)));
    use(column.values(), std::span<Real>(copy));
    std::copy(copy.begin(), copy.end(), std::ranges::begin(values));
  }
}

}  // namespace detail

}  // namespace splineref
