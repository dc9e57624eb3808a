// Least squares by Givens rotations without square roots: Gentleman, J. Inst. Maths Applics 12,
// 1973. The factor is AᵀWA = RᵀDR, with D diagonal and R unit upper triangular and banded.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include <splineref/detail/arithmetic/double_word.hpp>

namespace splineref::detail {

// The entries of one row from its first column on. Four B-splines are alive at a point; a periodic
// numbering spreads them over seven columns.
template <class Number>
using BandRow = std::array<Number, 7>;

template <class Number>
class BandedQr {
 public:
  BandedQr() = default;
  BandedQr(std::size_t columns, std::size_t width)
      : columns_(columns), width_(width), entries_(columns * (width + 1), Number(0)) {}

  std::size_t columns() const { return columns_; }
  std::size_t width() const { return width_; }
  const Number& pivot(std::size_t j) const { return row(j)[0]; }  // D[j]
  const Number& right_side(std::size_t j) const { return row(j)[width_]; }
  const Number& residual_sum() const { return residual_sum_; }

  // Row first + k of R, as its entries from column `first` to first + width − 1.
  BandRow<Number> row_from(std::size_t first, std::size_t k) const {
    BandRow<Number> result{};
    result[k] = 1;
    std::copy(row(first + k) + 1, row(first + k) + (width_ - k), &result[k] + 1);
    return result;
  }

  // Adds weight·(entries·unknowns − value)² to the sum, and spends `entries`. Nothing spreads
  // outside the band, provided that no earlier row began inside this one, after its first column.
  void add(std::size_t first, Number* entries, Number value, Number weight) {
    const std::size_t count = std::min(width_, columns_ - first);
    for (std::size_t k = 0; k < count && weight != 0; ++k) {
      if (entries[k] != 0) {
        rotate(&entries_[(first + k) * (width_ + 1)], entries + k, count - k, value, weight);
      }
    }
    if (weight != 0 && value != 0) {
      add_residual(weight * value * value);
    }
  }

  void add_residual(const Number& squares) { residual_sum_ += squares; }

  std::vector<Number> solution() const {
    std::vector<Number> result(columns_);
    for (std::size_t j = 0; j < columns_; ++j) {
      result[j] = right_side(j);
    }
    back_substitute(result);
    return result;
  }

  // Multiplies by (RᵀDR)⁻¹, the covariance of the solution for unit variance.
  void apply_covariance(std::vector<Number>& vector) const {
    for (std::size_t j = 0; j < columns_; ++j) {
      for (std::size_t k = 1; k < width_ && j + k < columns_; ++k) {
        vector[j + k] -= row(j)[k] * vector[j];
      }
      vector[j] = vector[j] / pivot(j);
    }
    back_substitute(vector);
  }

 private:
  // D[j], the entries of R right of the diagonal, and the right side.
  const Number* row(std::size_t j) const { return &entries_[j * (width_ + 1)]; }

  [[gnu::flatten]] void rotate(Number* kept, Number* entries, std::size_t count, Number& value,
                               Number& weight) const {
    const Number& lead = entries[0];
    const Number pull = weight * lead;
    const Number gain = pull * lead;
    const Number total = kept[0] + gain;
    if (total == 0) {  // underflow
      return;
    }
    const Number cosine = kept[0] / total;
    const Number sine = pull / total;
    // The shorter update would cancel if the new row outweighed the old.
    const bool outweighs = gain > kept[0];
    const auto update = [&](Number& old_entry, Number& new_entry) {
      const Number rest = new_entry - lead * old_entry;
      old_entry = outweighs ? Number(cosine * old_entry + sine * new_entry)
                            : Number(old_entry + sine * rest);
      new_entry = rest;
    };
    for (std::size_t k = 1; k < count; ++k) {
      update(kept[k], entries[k]);
    }
    update(kept[width_], value);
    kept[0] = total;
    weight = weight * cosine;
  }

  void back_substitute(std::vector<Number>& vector) const {
    for (std::size_t j = columns_; j-- > 0;) {
      for (std::size_t k = 1; k < width_ && j + k < columns_; ++k) {
        vector[j] -= row(j)[k] * vector[j + k];
      }
    }
  }

  std::size_t columns_ = 0;
  std::size_t width_ = 0;
  std::vector<Number> entries_;
  Number residual_sum_{};
};

// The covariance of every run of `width` adjacent unknowns, each factorised as Σ v·g·gᵀ. A variance
// is then a sum of squares; from the entries of the covariance it would cancel.
template <class Number>
class LocalCovariance {
 public:
  // Unknown j is −R[j]·(the later ones) plus an independent error of variance 1/D[j].
  explicit LocalCovariance(const BandedQr<Number>& qr)
      : width_(qr.width()), factors_((qr.columns() + 1) * width_, width_) {
    for (std::size_t j = qr.columns(); j-- > 0;) {
      BandRow<Number> own{Number(1)};
      factors_.add(j * width_, own.data(), Number(0), Number(1 / qr.pivot(j)));
      const BandRow<Number> r = qr.row_from(j, 0);
      for (std::size_t k = 0; k + 1 < width_; ++k) {
        const BandRow<Number> later = factors_.row_from((j + 1) * width_, k);
        BandRow<Number> g{};
        for (std::size_t c = k + 1; c < width_; ++c) {
          g[c] = later[c - 1];
          g[0] -= r[c] * g[c];
        }
        factors_.add(j * width_, g.data(), Number(0), factors_.pivot((j + 1) * width_ + k));
      }
    }
  }

  // Of entries·(the unknowns from `first` on).
  Number variance(std::size_t first, const BandRow<Number>& entries) const {
    Number sum = 0;
    for (std::size_t k = 0; k < width_; ++k) {
      const BandRow<Number> g = factors_.row_from(first * width_, k);
      Number product = entries[k];
      for (std::size_t c = k + 1; c < width_; ++c) {
        product += g[c] * entries[c];
      }
      sum += factors_.pivot(first * width_ + k) * product * product;
    }
    return sum;
  }

 private:
  std::size_t width_;
  BandedQr<Number> factors_;  // one triangle for each run
};

}  // namespace splineref::detail
