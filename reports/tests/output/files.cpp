#include "reports/io/files.hpp"

#include <array>
#include <system_error>

#include <boost/test/unit_test.hpp>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "reports/tests/support/sandbox.hpp"

namespace splineref::reports {

BOOST_FIXTURE_TEST_SUITE(files, testing::Sandbox)

BOOST_AUTO_TEST_CASE(an_abandoned_file_leaves_the_old_one_and_no_draft) {
  write("a", "old");
  {
    OutputFile file(path("a"));
    file.write(std::string(200000, 'x'));
    BOOST_TEST(read("a") == "old");
  }
  BOOST_TEST(read("a") == "old");
  BOOST_TEST(shell("ls -A").out == "a\n");
}

BOOST_AUTO_TEST_CASE(a_link_is_followed_and_permissions_stay) {
  shell("mkdir d; echo old > d/a; chmod 640 d/a; ln -s d/a link; ln -s d/new dangling");
  write("link", "one");
  write("dangling", "two");
  BOOST_TEST(shell("cat d/a d/new; stat -c ' %a' d/a; readlink link dangling").out ==
             "onetwo 640\nd/a\nd/new\n");
  shell("ln -s loop loop");
  BOOST_CHECK_THROW(write("loop", "x"), std::system_error);
}

BOOST_AUTO_TEST_CASE(a_pipe_is_written_and_not_replaced) {
  BOOST_REQUIRE(mkfifo(path("pipe").c_str(), 0600) == 0);
  const int reader = open(path("pipe").c_str(), O_RDONLY | O_NONBLOCK);
  write("pipe", "abc");
  std::array<char, 8> received{};
  BOOST_TEST(::read(reader, received.data(), received.size()) == 3);
  close(reader);
  BOOST_TEST(std::filesystem::is_fifo(path("pipe")));
}

BOOST_AUTO_TEST_CASE(none_of_a_set_appears_unless_all_can) {
  write("a", "old");
  std::filesystem::create_directory(path("c"));
  BOOST_CHECK_THROW(write_files({{path("a"), "new"}, {path("b"), "new"}, {path("c"), "new"}}),
                    std::system_error);
  BOOST_TEST(shell("ls -A; cat a").out == "a\nc\nold");
}

BOOST_AUTO_TEST_CASE(reading_is_bounded) {
  write("a", "12345");
  BOOST_TEST(read_file(path("a"), 5) == "12345");
  BOOST_CHECK_THROW(read_file(path("a"), 4), std::length_error);
  BOOST_CHECK_THROW(read_file(path()), std::system_error);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::reports
