from tsunami_feed.cli import main

if __name__ == "__main__":
    main(prog_name="tsunami-feed")
