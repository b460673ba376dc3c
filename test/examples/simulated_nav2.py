"""Runs examples/nav2_team.py against simulated robots of unequal speeds, and prints what they did as JSON.

    simulated_nav2.py FAILING_TASK NODE MAIN MAP PLAN

Robot 1 aborts its task of that number where it stands; 0 for never.
"""
import itertools
import json
import math
import random
import sys
from types import SimpleNamespace as Fields

sys.dont_write_bytecode = True
random.seed(1)
failing_task, node, main, *files = sys.argv[1:]
team = []
closest = math.inf


class Navigator:
    def __init__(self, namespace):
        self.namespace, self.tasks, self.path, self.trail, self.result = namespace, 0, [], [], None
        self.yaw = None
        self.stride = 12 + 15 * len(team)
        team.append(self)

    def waitUntilNav2Active(self, localizer="amcl"):
        assert localizer != "amcl", "Nav2 would now reset the robot's localisation to (0, 0)"

    def spin(self, spin_dist):
        self.yaw, self.result = self.yaw and self.yaw + spin_dist, "succeeded"
        return True

    def get_clock(self):
        return Fields(now=lambda: Fields(to_msg=lambda: 0))

    def followPath(self, path):
        assert not self.path, "a robot got a path while it was driving"
        self.path = [(each.pose.position.x, each.pose.position.y) for each in path.poses]
        assert not self.trail or math.dist(self.trail[-1], self.path[0]) < 1e-6, "a path begins away from its robot"
        yaw = math.atan2(self.path[-1][1] - self.path[0][1], self.path[-1][0] - self.path[0][0]) + 100 * math.tau
        assert not self.yaw or math.cos(yaw - self.yaw) > 0.99, "a robot would swing out to turn"
        self.yaw = yaw
        self.tasks += 1
        self.result = "succeeded"
        if team.index(self) == 1 and self.tasks == int(failing_task):
            self.path, self.result = [], "failed"
        return True

    def isTaskComplete(self):
        global closest
        for _ in range(min(len(self.path), random.randrange(self.stride))):
            self.trail.append(self.path.pop(0))
            places = [robot.trail[-1] for robot in team if robot.trail]
            closest = min([closest, *itertools.starmap(math.dist, itertools.combinations(places, 2))])
        return not self.path

    def getResult(self):
        return self.result


sys.modules.update({
    "rclpy": Fields(init=lambda: None),
    "geometry_msgs.msg": Fields(PoseStamped=lambda header: Fields(pose=Fields(position=Fields(), orientation=Fields()))),
    "nav_msgs.msg": Fields(Path=lambda: Fields(header=Fields(), poses=[])),
    "nav2_simple_commander.robot_navigator": Fields(BasicNavigator=Navigator, TaskResult=Fields(SUCCEEDED="succeeded")),
})
sys.path.insert(0, "examples")
outcome = __import__("nav2_team").main(files, cordon=(node, main))
robots = [{"name": robot.namespace, "tasks": robot.tasks, "place": robot.trail[-1]} for robot in team]
print(json.dumps({"outcome": outcome, "closest": closest, "robots": robots}))
